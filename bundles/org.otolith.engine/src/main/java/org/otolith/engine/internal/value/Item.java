package org.otolith.engine.internal.value;

import java.util.Optional;

/** One item of a list. */
public record Item(Optional<Key> key, Located value) {}
