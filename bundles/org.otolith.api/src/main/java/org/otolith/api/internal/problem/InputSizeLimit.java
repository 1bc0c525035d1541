package org.otolith.api.internal.problem;

import java.util.Locale;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;

/**
 * The sizes past which input is refused. They are far above real use, and docs/data.md lists them.
 */
public enum InputSizeLimit {
  FILE_BYTES(1_000_000_000, "bytes in a file", "split it, or remove unused columns"),
  LOWESTOFT_BYTES(10_000_000, "bytes in a Lowestoft file", "check that it is the right file"),
  SPEC_BYTES(2_000_000, "bytes in a spec", "move its data into files"),
  UNPACKED_BYTES(500_000_000, "bytes in an unpacked workbook", "save the sheet as CSV"),
  LINES(20_000_000, "lines in a file", "split it"),
  COLUMNS(16_384, "columns in a table", "check its line ends, or put it in long form"),
  CELLS(150_000_000, "cells in a table", "split it, or remove unused columns"),
  LISTED_FILES(200, "files in a Lowestoft index", "check that it is the right file"),
  DATRAS_FISH(
      20_000_000,
      "aged fish of one species in a DATRAS file",
      "check CANoAtLngt, or split the file"),
  AGES(250, "ages in a quantity", "gather the oldest in a plus group"),
  YEARS(1_000, "years in a quantity", "check its years, or filter it"),
  DEFINITIONS(2_000, "data statements and steps in a build", "split the spec"),
  BRACKETS(100, "brackets within each other", "give the parts names with data statements"),
  OPERATIONS(
      500,
      "operations that rest on each other in one expression",
      "give the parts names with data statements, or use sum(...)"),
  LISTS(4, "lists within each other", "write one list, or read a table"),
  CHAIN(100, "imports or 'like' steps that rest on each other", "shorten the chain"),
  REPLICATES(1_000_000, "replicates in a step", "ask for fewer");

  private final int most;
  private final String what;
  private final String remedy;

  InputSizeLimit(int most, String what, String remedy) {
    this.most = most;
    this.what = what;
    this.remedy = remedy;
  }

  public int most() {
    return most;
  }

  /** Returns the limit in words, such as "250 ages in a quantity". */
  public String describe() {
    return String.format(Locale.ROOT, "%,d %s", most, what);
  }

  /** Fails at a place if the amount is past the limit. */
  public void require(long amount, Place place) {
    if (amount > most) {
      throw exceeded(place);
    }
  }

  public ProblemException exceeded(Place place) {
    return new ProblemException(
        "limit-exceeded", place, "this is past the limit of %s; %s", describe(), remedy);
  }
}
