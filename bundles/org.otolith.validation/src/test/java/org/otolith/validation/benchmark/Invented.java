package org.otolith.validation.benchmark;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded data of any size, as CSV files in one folder. */
final class Invented {
  private static final double M = 0.2;

  private final Path folder;
  private final Random random = new Random(1);

  Invented(Path folder) {
    this.folder = folder;
  }

  /** Catches and two surveys, up to 2024. Gives a spec of the stock {@code fish}. */
  String stock(int years, int ages) {
    double[][] numbers = new double[years + 1][ages];
    double[][] catches = new double[years][ages];
    Arrays.setAll(numbers[0], age -> 1e5 * Math.exp(-0.4 * age));
    for (int year = 0; year < years; year++) {
      numbers[year + 1][0] = 1e5 * noise(0.4);
      for (int age = 0; age < ages; age++) {
        double f = (0.25 + 0.1 * Math.sin(year / 4.0)) * Math.min(1, (age + 1) / 4.0);
        catches[year][age] = numbers[year][age] * f / (f + M) * -Math.expm1(-f - M);
        numbers[year + 1][Math.min(age + 1, ages - 1)] += numbers[year][age] * Math.exp(-f - M);
      }
    }
    atAge("catch.csv", catches, years, ages, 0.1);
    atAge("spring.csv", numbers, years, ages - 1, 0.25);
    atAge("autumn.csv", numbers, years, ages - 1, 0.3);
    return String.format(
        Locale.ROOT,
        """
        data weight = [%s]
        stock fish {
          catch_numbers = csv('catch.csv', unit = thousands)  natural_mortality = 0.2  plus_group = %d  fbar = 4..7
          catch_weight = weight  stock_weight = weight  maturity = [1..2 = 0, 3 = 0.5, 4+ = 1]
          f_before_spawning = 0  m_before_spawning = 0
        }
        """,
        across(ages, age -> age + " = " + 5 * Math.pow(-Math.expm1(-0.25 * age), 3) + " kg"),
        ages);
  }

  private void atAge(String file, double[][] values, int years, int ages, double error) {
    write(
        file,
        "year," + across(ages, String::valueOf),
        years,
        year ->
            (2025 - years + year)
                + ","
                + across(ages, age -> String.valueOf(values[year][age - 1] * noise(error))));
  }

  /**
   * A DATRAS exchange file of at least this size: a download for each year, with ten species in
   * every haul.
   */
  void exchange(long bytes) {
    String names =
        "RecordType,Survey,Quarter,Country,Ship,Gear,SweepLngt,GearEx,DoorType,StNo,HaulNo,Year,";
    try (Writer out = Files.newBufferedWriter(folder.resolve("exchange.csv"))) {
      long written = 0;
      for (int year = 1900; written < bytes; year++) {
        StringBuilder hauls =
            new StringBuilder(names + "Stratum,HaulDur,StatRec,Depth,HaulVal,DataType\n");
        StringBuilder lengths =
            new StringBuilder(
                names
                    + "SpecCodeType,SpecCode,SpecVal,Sex,TotalNo,CatIdentifier,NoMeas,SubFactor,SubWgt,CatCatchWgt,LngtCode,LngtClass,HLNoAtLngt,DateofCalculation,ValidAphiaID\n");
        StringBuilder ages =
            new StringBuilder(
                names
                    + "AreaCode,LngtCode,LngtClass,Sex,Maturity,PlusGr,AgeRings,CANoAtLngt,IndWgt,ValidAphiaID\n");
        for (int haul = 1; haul <= 350; haul++) {
          String name = ",XX-IBTS,1,XX,SHIP,GOV,60,S,P," + haul + "," + haul + "," + year + ",";
          hauls
              .append("HH")
              .append(name)
              .append(haul % 10)
              .append(",30,31E2,80,V,")
              .append(haul % 2 == 0 ? "R\n" : "C\n");
          for (int species = 126_430; species < 126_440; species++) {
            for (int cm = 20; cm < 35; cm++) {
              lengths.append(
                  "HL"
                      + name
                      + "W,"
                      + species
                      + ",1,-9,250,1,100,2.5,-9,12000,1,"
                      + cm
                      + ","
                      + (1 + random.nextInt(30))
                      + ",20240101,"
                      + species
                      + "\n");
            }
            ages.append(
                "CA"
                    + name
                    + "31E2,1,"
                    + (20 + random.nextInt(15))
                    + ",F,62,-9,"
                    + (1 + random.nextInt(5))
                    + ",2,200,"
                    + species
                    + "\n");
          }
        }
        out.append(hauls).append(lengths).append(ages);
        written += hauls.length() + lengths.length() + ages.length();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Catch and index of a Schaefer stock. */
  void series(int years) {
    double[] biomass = {1e5};
    write(
        "series.csv",
        "year,catch,index",
        years,
        year -> {
          double taken = biomass[0] * (0.2 - 0.15 * Math.cos(year / 4.0));
          String line = (2025 - years + year) + "," + taken + "," + 1e-3 * biomass[0] * noise(0.1);
          biomass[0] += 0.4 * biomass[0] * (1 - biomass[0] / 1e5) - taken;
          return line;
        });
  }

  /** Aged and staged fish. */
  void fish(int count) {
    write(
        "fish.csv",
        "age,length,mature",
        count,
        row -> {
          int age = 1 + random.nextInt(12);
          boolean mature = random.nextDouble() < 1 / (1 + Math.exp(4 - age));
          return age
              + ","
              + Math.round(-100 * Math.expm1(-0.2 * age) * noise(0.1))
              + ","
              + (mature ? 1 : 0);
        });
  }

  /** Catch and effort, whose years, vessels, areas and months make 200 coefficients. */
  void trips(int count) {
    write(
        "trips.csv",
        "year,vessel,area,month,catch,effort",
        count,
        row -> {
          int vessel = random.nextInt(120);
          int effort = 1 + random.nextInt(40);
          return (1971 + random.nextInt(50))
              + ",V"
              + vessel
              + ",A"
              + random.nextInt(21)
              + ","
              + (1 + random.nextInt(12))
              + ","
              + (1 + Math.round(100 * effort * Math.exp(vessel / 100.0) * noise(0.5)))
              + ","
              + effort;
        });
  }

  /** Twelve columns of all kinds. */
  void logbook(int rows) {
    List<String> gears = List.of("OTB", "longline", "gillnet");
    write(
        "logbook.csv",
        "year,month,date,vessel,gear,area,tonnage_class,latitude,longitude,hours,catch_kg,comment",
        rows,
        row -> {
          LocalDate date =
              LocalDate.of(
                  (int) (1990 + 30L * row / rows), 1 + random.nextInt(12), 1 + random.nextInt(28));
          return date.getYear()
              + ","
              + date.getMonthValue()
              + ","
              + date
              + ",V"
              + random.nextInt(900)
              + ","
              + gears.get(random.nextInt(3))
              + ",4"
              + "VWX".charAt(random.nextInt(3))
              + ","
              + (1 + random.nextInt(5))
              + ","
              + (420_000 + random.nextInt(50_000)) / 1e4
              + ","
              + (-600_000 - random.nextInt(70_000)) / 1e4
              + ","
              + random.nextInt(200) / 10.0
              + ","
              + Math.round(100 * Math.exp(4 + 4 * random.nextDouble())) / 100.0
              + ","
              + (random.nextDouble() < 0.3 ? "\"torn net, repaired\"" : "");
        });
  }

  /**
   * Fifty years of sets, in 40 strata. Each has fish of all 100 lengths, across or a row to a
   * length.
   */
  void survey(int sets, boolean across) {
    IntFunction<String> set = row -> (1975 + row / sets) + "," + row % sets + ",";
    write("strata.csv", "stratum,units", 40, row -> row + "," + (50_000 + 1000 * row));
    write(
        "sets.csv",
        "year,set,stratum,distance",
        50 * sets,
        row -> set.apply(row) + row % 40 + ",1." + (50 + random.nextInt(50)));
    if (across) {
      write(
          "lengths.csv",
          "year,set," + across(100, length -> "L" + length),
          50 * sets,
          row -> set.apply(row) + across(100, column -> String.valueOf(1 + random.nextInt(30))));
    } else {
      write(
          "lengths.csv",
          "year,set,length,count",
          50 * sets * 100,
          row -> set.apply(row / 100) + (1 + row % 100) + "," + (1 + random.nextInt(30)));
    }
    write(
        "otoliths.csv",
        "year,length,age",
        50 * 100 * 10,
        row ->
            (1975 + row / 1000)
                + ","
                + (1 + row / 10 % 100)
                + ","
                + (row / 10 % 100 / 8 + random.nextInt(3)));
  }

  private double noise(double deviation) {
    return Math.exp(deviation * random.nextGaussian());
  }

  /** The cells for 1 to the count, with commas between. */
  static String across(int count, IntFunction<String> cell) {
    return IntStream.rangeClosed(1, count).mapToObj(cell).collect(Collectors.joining(","));
  }

  private void write(String file, String header, int rows, IntFunction<String> line) {
    try (BufferedWriter out = Files.newBufferedWriter(folder.resolve(file))) {
      out.write(header + "\n");
      for (int row = 0; row < rows; row++) {
        out.write(line.apply(row) + "\n");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
