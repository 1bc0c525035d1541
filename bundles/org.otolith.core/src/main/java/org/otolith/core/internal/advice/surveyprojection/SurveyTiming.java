package org.otolith.core.internal.advice.surveyprojection;

/** When in the year a survey is made, which decides the catch that falls between two of them. */
public enum SurveyTiming {
  /** Before most of its year's catch. */
  EARLY,
  /** After most of it. */
  LATE;

  /** The year of the catch between this survey and the next. */
  public int yearAfter(int survey) {
    return this == LATE ? survey + 1 : survey;
  }

  /** The last survey before this year's catch. */
  public int surveyBefore(int year) {
    return this == LATE ? year - 1 : year;
  }
}
