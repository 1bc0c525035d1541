package org.otolith.data.internal.datras;

import java.util.List;
import java.util.stream.Stream;
import org.otolith.api.table.Column;

/** A column of the exchange file, with the headings that DATRAS has given it over the years. */
enum DatrasField {
  SURVEY("Survey"),
  YEAR("Year"),
  QUARTER("Quarter"),
  COUNTRY("Country"),
  SHIP("Ship", "Platform"),
  GEAR("Gear"),
  STATION("StNo", "StationName"),
  HAUL("HaulNo", "HaulNumber"),
  HAUL_VALIDITY("HaulVal", "HaulValidity"),
  DURATION("HaulDur", "HaulDuration"),
  DATA_TYPE("DataType"),
  STRATUM("Stratum", "DepthStratum"),
  RECTANGLE("StatRec", "StatisticalRectangle"),
  DAY_NIGHT("DayNight"),
  MONTH("Month"),
  DAY("Day"),
  DEPTH("Depth", "BottomDepth"),
  DISTANCE("Distance"),
  LATITUDE("ShootLat", "ShootLatitude"),
  LONGITUDE("ShootLong", "ShootLongitude"),
  WING_SPREAD("WingSpread"),
  DOOR_SPREAD("DoorSpread"),
  SPECIES("ValidAphiaID", "ValidAphia", "AphiaID"),
  SPECIES_VALIDITY("SpecVal", "SpeciesValidity"),
  LENGTH_CODE("LngtCode", "LengthCode"),
  LENGTH("LngtClass", "LengthClass"),
  MEASURED("HLNoAtLngt", "NumberAtLength"),
  SUB_FACTOR("SubFactor", "SubsamplingFactor"),
  AGE("AgeRings", "Age", "IndividualAge"),
  PLUS_GROUP("PlusGr", "AgePlusGroup"),
  AGED("CANoAtLngt", "NoAtALK", "NumberAtLength"),
  WEIGHT("IndWgt", "IndividualWeight"),
  SEX("Sex", "IndividualSex"),
  MATURITY("Maturity", "IndividualMaturity"),
  AREA("AreaCode");

  /** The fields that together name a haul. */
  static final List<DatrasField> HAUL_NAME =
      List.of(SURVEY, YEAR, QUARTER, COUNTRY, SHIP, GEAR, STATION, HAUL);

  @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
  private final List<String> headings;

  DatrasField(String... headings) {
    this.headings = List.of(headings);
  }

  /** Returns a heading in lower case, without spaces or punctuation. */
  static String plain(String heading) {
    return Column.normalise(heading).replace("_", "");
  }

  String heading() {
    return headings.get(0);
  }

  /**
   * Returns the position of this field among headings in the form of {@link #plain}, or -1 if it is
   * not there.
   */
  int positionIn(List<String> header) {
    return headings.stream()
        .mapToInt(heading -> header.indexOf(plain(heading)))
        .filter(position -> position >= 0)
        .findFirst()
        .orElse(-1);
  }

  /**
   * Returns the fields without which a type of record cannot be read. Old files do not name their
   * survey.
   */
  static List<DatrasField> neededBy(ExchangeRecord.Type type) {
    Stream<DatrasField> particular =
        switch (type) {
          case HH -> Stream.of(HAUL_VALIDITY, DURATION, DATA_TYPE);
          case HL -> Stream.of(SPECIES, LENGTH_CODE, LENGTH, MEASURED, SUB_FACTOR);
          case CA -> Stream.of(SPECIES, LENGTH_CODE, LENGTH, AGE, AGED);
        };
    return Stream.concat(HAUL_NAME.stream().filter(field -> field != SURVEY), particular).toList();
  }
}
