package io.robroc.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.robroc.cli.Cli;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.settings.Decimals;
import io.robroc.settings.Settings;
import io.robroc.testing.Close;
import io.robroc.testing.Run;
import io.robroc.testing.SendingEngine;
import io.robroc.testing.TestCohort;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them must give the result of the clean one, or say why they cannot. */
class DialectsTest {
  private static final String CLEAN =
      new TestCohort()
          .with("marker", i -> Decimals.fixed(-2.5 + 2 * (i % 2) + i * 37 % 101 / 25.0, 2))
          .with("sex", i -> i / 2 % 2 == 0 ? "Fé" : "M")
          .text();
  private static final String FLAGS = TestCohort.FLAGS + " --at age=40 --fpf 0.1";

  private static List<Map<String, Object>> clean;

  @TempDir private Path folder;

  private Path write(String name, byte[] bytes) throws IOException {
    return Files.write(Files.createTempDirectory(folder, "in").resolve(name), bytes);
  }

  private Run fit(String text, String flags) throws IOException {
    return Run.fit(
        write("cohort.csv", text.getBytes(StandardCharsets.UTF_8)), FLAGS + " " + flags, folder);
  }

  private void assertClean(Run run) throws IOException {
    if (clean == null) {
      clean = fit(CLEAN, "").succeeded().table("summary");
    }
    assertThat(run.succeeded().table("summary")).isEqualTo(clean);
  }

  private static String eachRow(String header, String pattern, String replacement) {
    return header
        + "\n"
        + CLEAN
            .lines()
            .skip(1)
            .map(line -> line.replaceFirst(pattern, replacement) + "\n")
            .collect(Collectors.joining());
  }

  static Stream<String> ordinary() {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        "\ufeff" + CLEAN,
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        "sep=;\r\n" + semicolons,
        semicolons.replace('.', ','),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\n,,,\r\n"),
        "Study \"A\nmarker,glucose\n\n" + CLEAN,
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace(",", " ,\u00a0"),
        CLEAN.replace('-', '\u2212'),
        CLEAN.replaceFirst("marker,age", "MARKER,Age"),
        eachRow("\"\",marker,age,sex,status", "^", "\"7\","),
        eachRow("marker,age,sex,status,note", "$", ",\"two\nlines, \"\"quoted\"\"\""),
        eachRow("marker,age,sex,status,height", "$", ",5' 11\""),
        eachRow("marker,age,sex,status", "$", ".0"),
        eachRow("marker,age,sex,status", "^(-?\\d+)\\.(\\d+)", "\"$1,$2\""),
        CLEAN.replace(",0\n", ",FALSE\n").replace(",1\n", ",true\n"));
  }

  @ParameterizedTest
  @MethodSource("ordinary")
  void ordinaryText(String text) throws IOException {
    assertClean(fit(text, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void encodingsAndGzip(String charset) throws IOException {
    byte[] bytes = CLEAN.replace(',', '\t').getBytes(charset);
    Run run = Run.fit(write("données [1] (final).txt", bytes), FLAGS, folder);
    assertClean(run);
    assertThat(run.json("run.json").at("/input/delimiter").asText()).isEqualTo("tab");
    assertThat(run.json("run.json").at("/input/encoding").asText())
        .startsWith(charset.contains("UTF") ? "UTF-16" : charset);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    assertClean(Run.fit(write("cohort.tsv.gz", packed.toByteArray()), FLAGS, folder));
    Run.fit(write("cut.gz", Arrays.copyOf(packed.toByteArray(), packed.size() / 2)), FLAGS, folder)
        .assertRefused("whole");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "orc"})
  void formatsThatSparkWrites(String format) throws IOException {
    Path path = folder.resolve(format);
    Cli.spark()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(write("c.csv", CLEAN.getBytes(StandardCharsets.UTF_8)).toString())
        .write()
        .format(format)
        .save(path.toString());
    assertClean(Run.fit(path, FLAGS, folder));
    Path part =
        Stream.of(path.toFile().listFiles())
            .filter(file -> file.getName().startsWith("part"))
            .findFirst()
            .orElseThrow()
            .toPath();
    Run.fit(
            write("cut", Arrays.copyOf(Files.readAllBytes(part), (int) Files.size(part) - 9)),
            FLAGS,
            folder)
        .assertRefused("cannot be read");
  }

  @Test
  void workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Workbook workbook = new Workbook(bytes, "test", "1.0");
    workbook.newWorksheet("Notes").value(0, 0, "marker in mg/dl");
    for (String name : List.of("2020", "2021")) {
      Worksheet sheet = workbook.newWorksheet(name);
      sheet.value(0, 0, "A title");
      List<String> lines = CLEAN.lines().toList();
      for (int i = 0; i < lines.size(); i++) {
        String[] cells = lines.get(i).split(",");
        for (int j = 0; j < cells.length; j++) {
          if (Decimals.parse(cells[j]).isPresent()) {
            sheet.value(i + 2, j + 1, new BigDecimal(cells[j]));
          } else {
            sheet.value(i + 2, j + 1, cells[j]);
          }
        }
      }
    }
    workbook.finish();
    Path file = write("cohort.xlsx", bytes.toByteArray());
    assertClean(Run.fit(file, FLAGS + " --sheet 2021", folder));
    Run.fit(file, FLAGS, folder).assertRefused("'2020', '2021'", "--sheet");
    Run.fit(file, FLAGS + " --sheet 2022", folder).assertRefused("Did you mean");
    Run.fit(write("cut.xlsx", Arrays.copyOf(bytes.toByteArray(), 3000)), FLAGS, folder)
        .assertRefused("cannot be read");
  }

  @Test
  void anEnormousWorkbookIsRefusedBeforeItIsUnpacked() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      for (int i = 0; i <= 100; i++) {
        zip.write(new byte[1 << 20]);
      }
    }
    Run.fit(write("big.xlsx", bytes.toByteArray()), FLAGS, folder)
        .assertRefused("limits for a workbook");
  }

  @Test
  void sas() throws IOException {

    Path real = Path.of("/usr/lib/R/site-library/haven/examples/iris.sas7bdat");
    assumeTrue(Files.exists(real), "skipped: Debian's r-cran-haven is absent");
    String flags =
        "--formula 'Sepal_Length ~ 1' --status Species --healthy setosa --diseased virgin"
            + " --estimator classical";
    Run run = Run.fit(real, flags, folder).succeeded();
    // The means of Fisher's irises.
    Close.assertRows(
        run.table("coefficients"),
        List.of(Map.of("estimate", 5.006), Map.of("estimate", 6.588)),
        1e-12);
    Path copy = write("iris", Files.readAllBytes(real));
    assertThat(Run.score(run.output(), copy, "").succeeded().table("scores"))
        .hasSize(150)
        .first()
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("Petal_Width", 0.2)
                    .containsEntry("Species", "setosa"));
    Run.fit(
            write("cut", Arrays.copyOf(Files.readAllBytes(real), (int) Files.size(real) - 9000)),
            flags,
            folder)
        .assertRefused("cannot be read");
  }

  @Test
  void missingValuesAndCodes() throws IOException {
    String more =
        Stream.of("", "NA", "N/A", "NaN", "NULL", ".", "#N/A", "-99", "-99.0", "?")
            .map(cell -> cell + ",30,M,1\n")
            .collect(Collectors.joining());
    Run run = fit(CLEAN + more, "--na -99,?");
    assertClean(run);
    assertThat(run.fact("rows_read")).isEqualTo(130);
    assertThat(
            fit(CLEAN.replace("M", "NA").replace("Fé", "None"), "--not-na NA")
                .succeeded()
                .column("summary", "sex", ""))
        .containsOnly("NA", "None");
    assertThat(
            fit(CLEAN.replace("M,1", "male,1").replace("M,0", "Male,0"), "").succeeded().warned())
        .contains("'Male', 'male'", "letter case");
  }

  @ParameterizedTest
  @CsvSource({"limit, -3, 9", "half, -1.5, 9", "drop, , "})
  void censoredValues(String way, String low, String high) throws IOException {
    Run run = fit(CLEAN + "<-3,30,M,0\n> 9,30,M,1\n", "--censored " + way).succeeded();
    assertThat(run.table("coefficients"))
        .isEqualTo(
            fit(
                    CLEAN
                        + Objects.toString(low, "")
                        + ",30,M,0\n"
                        + Objects.toString(high, "")
                        + ",30,M,1\n",
                    "")
                .table("coefficients"));
    assertThat(run.warned()).contains("2 censored values of 'marker'");
    assertThat(
            fit(CLEAN.replace("Fé", "<50").replace(",M,", ",>=50,"), "--censored " + way)
                .succeeded()
                .column("summary", "sex", ""))
        .containsOnly("<50", ">=50");
  }

  static Stream<org.junit.jupiter.params.provider.Arguments> ambiguous() {
    return Stream.of(
            List.of(CLEAN + "<0.5,30,M,1\n", "'<0.5' in data row 121", "--censored"),
            List.of(CLEAN + "1,thirty,M,1\n", "'age' has 'thirty' in data row 121", "--na"),
            List.of(
                eachRow("marker,age,sex,status", "^[^,]*", "\"1,234\""),
                "'1,234' in data row 1",
                "--decimal"),
            List.of(
                eachRow("marker,age,sex,status", "^[^,]*,\\d+", "7,\"1,234\""),
                "'age' has '1,234'",
                "--decimal"),
            List.of(CLEAN + "\"1,5\",30,M,1\n", "'1,5' in data row 121", "--decimal"),
            List.of("marker;age;sex;status\n987;30;M;0\n1.234;40;F;1\n", "'1.234'", "--decimal"),
            List.of(
                eachRow("marker,age,sex,status,age", "$", ",1"),
                "two columns named 'age'",
                "2 and 5"),
            List.of(CLEAN + "1,5,30,M,1\n", "data row 121 has 5 cells", "quotes"),
            List.of(CLEAN + "1,30,\"M,1\n1,30,\"M\",1\n", "data row 121", "quote"),
            List.of(CLEAN + "1,30,\"M", "data row 121", "never closed"),
            List.of(CLEAN + "x".repeat(3 << 20), "data row 121", "1 MB"),
            List.of("\n\n", "cohort.csv", "empty"),
            List.of("\u0001\0\0\0binary", "cohort.csv", "binary"))
        .map(
            parts ->
                org.junit.jupiter.params.provider.Arguments.of(
                    parts.get(1), parts.get(2), parts.get(0)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("ambiguous")
  void ambiguousText(String cause, String remedy, String text) throws IOException {
    fit(text, "").assertRefused(cause, remedy);
  }

  @Test
  void flagsOverrideWhatIsDetected() throws IOException {
    byte[] bytes =
        ("marker:age:sex:status\n" + CLEAN.replace(',', ':').replace('.', ',')).getBytes("IBM850");
    assertClean(
        Run.fit(
            write("dos.txt", bytes),
            FLAGS + " --skip 1 --delimiter : --decimal comma --encoding IBM850",
            folder));
  }

  /** Over several ranges of bytes, with line ends in quotes wherever a range may start. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void aTableInARandomDialectReadsBack(long seed) throws IOException {
    RandomGenerator random = new SplittableRandom(seed);
    String delimiter = List.of(",", ";", "\t", "|").get(random.nextInt(4));
    String end = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
    char decimal = random.nextBoolean() ? '.' : ',';
    StringBuilder text =
        new StringBuilder(
            ("title" + end).repeat(random.nextInt(3))
                + String.join(delimiter, "id", "note", "marker")
                + end);
    List<List<Object>> expected = new ArrayList<>();
    for (int i = 0; i < (seed < 4 ? 150_000 : 50); i++) {
      String note =
          "é"
              + random
                  .ints(random.nextInt(90), 0, 9)
                  .mapToObj(k -> "" + "a\"\n,;\t|\r ".charAt(k))
                  .collect(Collectors.joining())
              + "z";
      double marker = random.nextInt(-9999, 9999) / 100.0;
      expected.add(List.of("0" + i, note, marker));
      text.append(
              String.join(
                  delimiter,
                  "0" + i,
                  '"' + note.replace("\"", "\"\"") + '"',
                  '"' + Decimals.fixed(marker, 2).replace('.', decimal) + '"'))
          .append(end);
    }
    Path file =
        write(
            "table.txt",
            text.toString()
                .getBytes(
                    List.of("UTF-8", "windows-1252", "UTF-16")
                        .get(random.nextInt(seed < 4 ? 2 : 3))));
    Input input =
        Input.open(
            new SendingEngine(),
            InputRequest.read(Settings.ofFlags(Map.of("input", file.toString()))),
            new WantedColumns(
                List.of(
                    new WantedColumns.Wanted("marker", WantedColumns.Use.MARKER, ""),
                    new WantedColumns.Wanted("id", WantedColumns.Use.ID, ""),
                    new WantedColumns.Wanted("note", WantedColumns.Use.COHORT, ""))));
    assertThat(input.batches().count() > 1).isEqualTo(seed < 4);
    List<String> found =
        input
            .batches()
            .map(
                batch -> {
                  double[] markers = batch.column(0).numbers();
                  return IntStream.range(0, batch.size())
                      .mapToObj(
                          i ->
                              List.of(
                                      batch.column(1).coded().cell(i),
                                      batch.column(2).coded().cell(i),
                                      markers[i])
                                  .toString())
                      .toList();
                })
            .collect()
            .stream()
            .flatMap(List::stream)
            .toList();
    assertThat(found.equals(expected.stream().map(Object::toString).toList())).isTrue();
  }
}
