package org.otolith.data.internal.datras;

/**
 * One CA record, which may stand for several fish. A missing text is empty, and a missing number
 * NaN.
 *
 * @param length in cm
 * @param weight in g
 */
record AgedFish(
    Haul haul,
    double year,
    double quarter,
    String survey,
    String country,
    String area,
    double length,
    double age,
    boolean plusGroup,
    double weight,
    String sex,
    String stage,
    int fish,
    int line) {}
