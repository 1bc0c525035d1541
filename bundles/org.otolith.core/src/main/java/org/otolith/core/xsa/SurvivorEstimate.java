package org.otolith.core.xsa;

/**
 * One source's estimate of a cohort's survivors on 1 January after the last catch.
 *
 * @param source a fleet's name, {@link #F_SHRINKAGE} or {@link #P_SHRINKAGE}
 * @param age the age on that day
 * @param weight the source's share of the combined estimate
 * @param count how many observations it rests on
 */
public record SurvivorEstimate(String source, int age, double survivors, double weight, int count) {
  public static final String F_SHRINKAGE = "F shrinkage";
  public static final String P_SHRINKAGE = "P shrinkage";
}
