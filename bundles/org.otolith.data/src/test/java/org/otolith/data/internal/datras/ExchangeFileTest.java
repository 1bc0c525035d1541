package org.otolith.data.internal.datras;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Table;
import org.otolith.data.internal.layout.TableLayout;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.Sha256;

class ExchangeFileTest {
  private static final String EXCHANGE =
      """
      RecordType,Quarter,Country,Ship,Gear,StNo,HaulNo,Year,HaulDur,HaulVal,DataType
      HH,1,X,S,G,1,1,2020,20,V,C
      HH,1,X,S,G,2,2,2020,20,I,C
      RecordType,Quarter,Country,Ship,Gear,StNo,HaulNo,Year,SpecVal,SubFactor,LngtCode,LngtClass,HLNoAtLngt,ValidAphiaID
      HL,1,X,S,G,1,1,2020,1,2,0,205,9,7
      """;

  @TempDir Path folder;

  private static double caught(Path file) {
    Place start = Place.startOf(file);
    Table lengths =
        Objects.requireNonNull(
            DatrasReader.read(
                    file, start, new InputFiles(), DatrasOptions.of(7, start), new Problems())
                .get("lengths"));
    assertThat(lengths.column("length", start).cell(0).number()).isEqualTo(20.5);
    return lengths.column("count", start).cell(0).number();
  }

  @Test
  void aZipIsReadAsItsFileIs() throws IOException {
    Path file = folder.resolve("exchange.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("Readme.txt"));
      zip.write("About these data".getBytes(StandardCharsets.UTF_8));
      zip.putNextEntry(new ZipEntry("Exchange Data.csv"));
      zip.write(EXCHANGE.getBytes(StandardCharsets.UTF_8));
    }
    assertThat(ExchangeFile.recognises(file)).isTrue();
    assertThat(caught(file)).isEqualTo(6);
  }

  @Test
  void separatorsEncodingsAndLineEndsMayVary() throws IOException {
    Path file = folder.resolve("exchange.csv");
    assertThat(
            caught(
                Files.writeString(
                    file, "\uFEFF" + EXCHANGE.replace(',', ';').replace("\n", "\r\n"))))
        .isEqualTo(6);
    assertThat(
            caught(Files.writeString(file, EXCHANGE.replace(',', '\t'), StandardCharsets.UTF_16)))
        .isEqualTo(6);
    assertThat(caught(Files.writeString(file, EXCHANGE.replaceAll("[^,\n]+", "\"$0\""))))
        .isEqualTo(6);
  }

  @Test
  void theOverviewCountsHaulsAndRecords() throws IOException {
    Path file = Files.writeString(folder.resolve("exchange.csv"), EXCHANGE);
    assertThat(TableLayout.of(DatrasOverview.of(file, new InputFiles(), new Problems())).toCsv())
        .endsWith(",2020,1,7,1,1,1,0\n");
  }

  @Test
  void theHashIsOfTheWholeFile() throws IOException {
    String text = EXCHANGE + "# padding\n".repeat(1_000_000);
    InputFiles files = new InputFiles();
    DatrasOverview.of(
        Files.writeString(folder.resolve("exchange.csv"), text), files, new Problems());
    assertThat(files.inputs().get(0).sha256()).isEqualTo(Sha256.of(text));
  }

  @Test
  void aFileOfOneTableIsStillOrdinaryCsv() throws IOException {
    assertThat(
            ExchangeFile.recognises(
                Files.writeString(
                    folder.resolve("hauls.csv"),
                    EXCHANGE.substring(0, EXCHANGE.lastIndexOf("RecordType")))))
        .isFalse();
  }
}
