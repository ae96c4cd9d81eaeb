package io.robroc.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.robroc.testing.Run;
import io.robroc.testing.StoredCells;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Archives, and workbooks as ECMA-376 allows them to be written. */
class ZipPartsTest {
  private static final String HEADER = "<row>" + text("marker") + text("value") + "</row>";

  @TempDir private Path folder;

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private Path zip(Map<String, String> parts) throws IOException {
    Path file = Files.createTempFile(folder, "in", ".zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : new TreeMap<>(parts).entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  /** Style 1 is a date, 2 a date and time, and 3 has leading zeros. */
  private List<List<String>> read(String properties, String rows, String merges)
      throws IOException {
    return StoredCells.of(
        zip(
            Map.of(
                "xl/workbook.xml",
                "<workbook xmlns:r='r'><workbookPr "
                    + properties
                    + "/><sheets><sheet name='t' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Type='x/worksheet'"
                    + " Target='worksheets/t.xml'/><Relationship Id='b' Type='x/styles'"
                    + " Target='/xl/styles.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164'"
                    + " formatCode='0000'/></numFmts><cellXfs><xf/><xf numFmtId='14'/><xf"
                    + " numFmtId='22'/><xf numFmtId='164'/></cellXfs></styleSheet>",
                "xl/worksheets/t.xml",
                "<worksheet><sheetData>"
                    + rows
                    + "</sheetData><mergeCells>"
                    + merges
                    + "</mergeCells></worksheet>")),
        "marker");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "|<c s='1'><v>44256</v></c>|2021-03-01",
        "date1904='1'|<c s='1'><v>42794</v></c>|2021-03-01",
        "|<c s='1'><f>A1+1</f><v>44256</v></c>|2021-03-01",
        "|<c s='2'><v>44256.000347222222</v></c>|2021-03-01T00:00:30",
        "|<c t='d'><v>2021-03-01T00:00:00Z</v></c>|2021-03-01",
        "|<c s='3'><v>7</v></c>|0007",
        "|<c><v>12345678901234567890</v></c>|12345678901234567890",
        "|<c><f>A1+1</f></c>|=A1+1",
        "|<c t='e'><v>#REF!</v></c>|#REF!",
        "|<c t='inlineStr'><is><r><t>a</t></r><r><t>_x0042_</t></r><rPh><t>hint</t></rPh></is></c>|aB"
      })
  void cellsMeanWhatExcelShows(String properties, String cell, String expected) throws IOException {
    assertThat(
            read(
                Objects.toString(properties, ""),
                HEADER + "<row><c><v>1</v></c>" + cell + "</row>",
                ""))
        .containsExactly(List.of("marker", "value"), List.of("1", expected));
  }

  @Test
  void aMergedCellHoldsForItsRowsUnlessItIsTheMarker() throws IOException {
    String rows =
        HEADER
            + "<row><c><v>1</v></c>"
            + text("F")
            + "</row><row><c><v>2</v></c></row><row><c><v>3</v></c></row><row><c/>"
            + text("M")
            + "</row><row><c><v>5</v></c></row>";
    assertThat(read("", rows, "<mergeCell ref='B2:B3'/><mergeCell ref='A4:A5'/>").toString())
        .isEqualTo("[[marker, value], [1, F], [2, F], [3, ], [, M], [5, ]]");
  }

  @Test
  void unitsAndTotalsOfASheetAreSkipped() throws IOException {
    String data = "<row><c><v>1</v></c><c><v>2</v></c></row>";
    assertThat(
            read(
                "",
                HEADER
                    + "<row>"
                    + text("mg/dl")
                    + text("years")
                    + "</row>"
                    + data.repeat(3)
                    + "<row>"
                    + text("Total")
                    + "<c><v>6</v></c></row>",
                ""))
        .hasSize(4)
        .containsOnly(List.of("marker", "value"), List.of("1", "2"));
    assertThatThrownBy(
            () ->
                read(
                    "",
                    HEADER
                        + data.repeat(3)
                        + "<row><c><v>1</v></c>"
                        + text("Mean")
                        + "</row>"
                        + data,
                    ""))
        .hasMessageContaining("'Mean'");
  }

  @Test
  void anArchiveMustHoldOneSoundTable() throws IOException {
    String table = new TestCohort().text();
    Run.fit(zip(Map.of("a.csv", table, "b.csv", table)), TestCohort.FLAGS, folder)
        .assertRefused("'a.csv', 'b.csv'", "Unpack");
    Run.fit(zip(Map.of("mimetype", "", "content.xml", "")), TestCohort.FLAGS, folder)
        .assertRefused(".ods");
    Run.fit(zip(Map.of("a.csv", table + "\n".repeat(101 << 20))), TestCohort.FLAGS, folder)
        .assertRefused("200 times its size");
    Path file = zip(Map.of("a.csv", table));
    byte[] bytes = Files.readAllBytes(file);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2") + 16]++;
    Run.fit(Files.write(file, bytes), TestCohort.FLAGS, folder).assertRefused("checksum");
  }
}
