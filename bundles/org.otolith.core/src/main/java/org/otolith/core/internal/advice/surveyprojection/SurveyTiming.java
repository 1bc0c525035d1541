package org.otolith.core.internal.advice.surveyprojection;

/** The time of year of a survey, which decides the catch that falls between two surveys. */
public enum SurveyTiming {
  /** The survey comes before most of its year's catch. */
  EARLY,
  /** The survey comes after most of its year's catch. */
  LATE;

  /** Returns the year of the catch between this survey and the next. */
  public int yearAfter(int survey) {
    return this == LATE ? survey + 1 : survey;
  }

  /** Returns the last survey before this year's catch. */
  public int surveyBefore(int year) {
    return this == LATE ? year - 1 : year;
  }
}
