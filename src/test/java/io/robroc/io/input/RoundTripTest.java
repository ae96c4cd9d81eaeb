package io.robroc.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import io.robroc.cli.Cli;
import io.robroc.testing.Duck;
import io.robroc.testing.Haven;
import io.robroc.testing.StoredCells;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random tables, written by other programs in each format, read back cell for cell. */
class RoundTripTest {
  private static final List<String> HEADER = List.of("marker", "count", "word", "day", "note");
  private static final String LETTERS = "abcxyzéüß漢 ,;\"'<&_";

  @TempDir private Path folder;

  /** Doubles, whole numbers, short texts, dates and long texts, all with gaps. */
  private static List<List<Object>> table(long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    int longest = random.nextInt(1, 700);
    return Stream.generate(
            () -> {
              List<Object> row =
                  Arrays.asList(
                      Math.scalb(
                          (double) random.nextInt(-1 << 24, 1 << 24), random.nextInt(-30, 10)),
                      (double) random.nextInt(-120, 200),
                      text(random, 5),
                      LocalDate.of(1901, 1, 1).plusDays(random.nextInt(50_000)),
                      text(random, longest));
              IntStream.range(1, row.size())
                  .filter(j -> random.nextInt(8) == 0)
                  .forEach(j -> row.set(j, null));
              return row;
            })
        .limit(random.nextInt(1, 3000))
        .toList();
  }

  private static String text(RandomGenerator random, int longest) {
    return random
        .ints(random.nextInt(longest), 0, LETTERS.length())
        .mapToObj(k -> LETTERS.substring(k, k + 1))
        .collect(Collectors.joining("", "w", "z"));
  }

  private static List<List<String>> texts(List<List<Object>> rows) {
    return Stream.concat(
            Stream.of(HEADER),
            rows.stream().map(row -> row.stream().map(StoredCells::text).toList()))
        .toList();
  }

  private Path csv(String name, List<List<String>> rows) throws IOException {
    return Files.write(
        folder.resolve(name),
        rows.stream()
            .map(
                row ->
                    row.stream()
                        .map(cell -> cell.isEmpty() ? "" : '"' + cell.replace("\"", "\"\"") + '"')
                        .collect(Collectors.joining(",")))
            .toList());
  }

  private void assertReads(String name, List<List<String>> expected) {
    List<List<String>> found = StoredCells.of(folder.resolve(name), "marker");
    assertThat(found).as(name).hasSameSizeAs(expected);
    IntStream.range(0, found.size())
        .forEach(i -> assertThat(found.get(i)).as(name + ", row " + i).isEqualTo(expected.get(i)));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void statisticsPrograms(long seed) throws IOException, InterruptedException {
    List<List<Object>> rows = table(seed);
    // R rounds hexadecimals rightly, and decimals not always.
    csv(
        "table.csv",
        texts(
            rows.stream()
                .map(
                    row ->
                        row.stream()
                            .map(
                                cell ->
                                    cell instanceof Double number
                                        ? Double.toHexString(number)
                                        : cell)
                            .toList())
                .toList()));
    Haven.run(
        folder,
        """
        d <- read.csv("table.csv", colClasses = "character")
        d <- transform(d, marker = as.numeric(marker), count = as.numeric(count), day = as.Date(day, "%Y-%m-%d"))
        for (way in c("none", "byte", "zsav")) write_sav(d, paste0(way, ".sav"), compress = way)
        for (v in 13:15) write_dta(d, paste0(v, ".dta"), version = v, strl_threshold = 100)
        for (v in c(8, 10, 12)) write_dta(d[1:4], paste0(v, ".dta"), version = v)
        write_xpt(d[1:4], "5.xpt", version = 5, name = "d")
        write_xpt(d, "8.xpt", version = 8, name = "d")
        write_sas(d, "d.sas7bdat")
        """);
    List<List<String>> expected = texts(rows);
    for (String name :
        List.of(
            "none.sav",
            "byte.sav",
            "zsav.sav",
            "13.dta",
            "14.dta",
            "15.dta",
            "8.xpt",
            "d.sas7bdat")) {
      assertReads(name, expected);
    }
    for (String name : List.of("8.dta", "10.dta", "12.dta", "5.xpt")) {
      assertReads(name, expected.stream().map(row -> row.subList(0, 4)).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {5, 6, 7, 8})
  void workbooks(long seed) throws IOException {
    List<List<Object>> rows = new ArrayList<>(table(seed));
    List<List<String>> expected = texts(rows);
    rows.add(0, List.copyOf(HEADER));
    try (OutputStream newer = Files.newOutputStream(folder.resolve("t.xlsx"));
        HSSFWorkbook old = new HSSFWorkbook()) {
      Workbook workbook = new Workbook(newer, "test", "1.0");
      Worksheet sheet = workbook.newWorksheet("t");
      Sheet oldSheet = old.createSheet();
      CellStyle date = old.createCellStyle();
      date.setDataFormat((short) 14);
      for (int i = 0; i < rows.size(); i++) {
        Row row = oldSheet.createRow(i);
        for (int j = 0; j < HEADER.size(); j++) {
          Object cell = rows.get(i).get(j);
          if (cell instanceof Double number) {
            sheet.value(i, j, number);
            row.createCell(j).setCellValue(number);
          } else if (cell instanceof LocalDate day) {
            sheet.value(i, j, day);
            sheet.style(i, j).format("dd.mm.yyyy").set();
            row.createCell(j).setCellValue(day);
            row.getCell(j).setCellStyle(date);
          } else if (cell instanceof String text) {
            sheet.value(i, j, text);
            row.createCell(j).setCellValue(text);
          }
        }
      }
      workbook.finish();
      old.write(folder.resolve("t.xls").toFile());
    }
    assertReads("t.xlsx", expected);
    assertReads("t.xls", expected);
  }

  @ParameterizedTest
  @ValueSource(longs = {9, 10})
  void archivesAndColumnarFormats(long seed) throws IOException {
    List<List<String>> expected = texts(table(seed));
    Path csv = csv("t.csv", expected);
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("t.zip")))) {
      for (String name : List.of("README.txt", "export/t.csv", "__MACOSX/export/._t.csv")) {
        zip.putNextEntry(new ZipEntry(name));
        Files.copy(csv, zip);
      }
    }
    Duck.copy(
        "SELECT * FROM read_csv('"
            + csv
            + "', types = ['DOUBLE', 'INTEGER', 'VARCHAR', 'DATE', 'VARCHAR'], escape = '\"')",
        folder.resolve("t.parquet"),
        "");
    for (String format : List.of("orc", "json")) {
      Cli.spark()
          .read()
          .parquet(folder + "/t.parquet")
          .coalesce(1)
          .write()
          .format(format)
          .save(folder + "/t." + format);
    }
    try (OutputStream packed =
        new BZip2CompressorOutputStream(Files.newOutputStream(folder.resolve("t.bz2")), 1)) {
      Files.copy(csv, packed);
    }
    for (String codec : List.of("deflate", "lz4", "snappy")) {
      Cli.spark()
          .read()
          .text(csv.toString())
          .coalesce(1)
          .write()
          .option("compression", codec)
          .text(folder + "/" + codec);
    }
    List.of("t.csv", "t.zip", "t.bz2", "deflate", "lz4", "snappy", "t.parquet", "t.orc")
        .forEach(name -> assertReads(name, expected));
    // Spark sorts the keys of JSON.
    assertReads(
        "t.json",
        expected.stream().map(row -> Stream.of(1, 3, 0, 4, 2).map(row::get).toList()).toList());
  }

  @ParameterizedTest
  @ValueSource(longs = {11, 12, 13, 14})
  void textIsSplitAsTheLibraryOfSparkSplitsIt(long seed) throws IOException {
    RandomGenerator random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder("marker,a,b\n");
    for (int i = 0; i < 2000; i++) {
      text.append(i);
      for (int j = 0; j < 2; j++) {
        String cell = text(random, 9).replace('x', '\n');
        text.append(',')
            .append(
                cell.matches("(?s).*[,\n].*") || random.nextBoolean()
                    ? '"' + cell.replace("\"", "\"\"") + '"'
                    : cell);
      }
      text.append('\n');
    }
    Files.writeString(folder.resolve("t.csv"), text);
    assertReads(
        "t.csv",
        new CsvParser(new CsvParserSettings())
            .parseAll(new StringReader(text.toString())).stream().map(List::of).toList());
  }
}
