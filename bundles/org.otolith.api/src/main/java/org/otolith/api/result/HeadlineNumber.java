package org.otolith.api.result;

import org.otolith.api.table.Unit;

/** A headline number, such as the SSB of the last year, is shown beside its step's name. */
public record HeadlineNumber(String label, double number, Unit unit) {}
