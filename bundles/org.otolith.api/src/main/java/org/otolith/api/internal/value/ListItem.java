package org.otolith.api.internal.value;

import java.util.Optional;
import org.otolith.api.setting.ListKey;

/** One item of a list. */
public record ListItem(Optional<ListKey> key, LocatedValue value) {}
