package io.robroc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Duck;
import io.robroc.testing.Run;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The README and the guide against the program, and the manual's links and length. */
class ManualTest {
  private static final Path README = Path.of("README.md");
  private static final String LAUNCHER = "scripts/robroc ";

  /** A block of commands, and any block after it with what the last of them prints. */
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?");

  /** A comment that names a CSV file, and a table with some of its rows and columns. */
  private static final Pattern EXCERPT = Pattern.compile("<!-- (\\S+\\.csv) -->\n((?:\\|.*\n)+)");

  private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+");

  @TempDir private Path folder;

  private static List<Path> pages(String... folders) throws IOException {
    List<Path> pages = new ArrayList<>();
    for (String name : folders) {
      try (Stream<Path> files = Files.walk(Path.of(name))) {
        files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
      }
    }
    return pages;
  }

  static List<Path> pagesWithCommands() throws IOException {
    return pages("README.md", "docs/guide");
  }

  /** Its warnings and then its standard output, as a terminal shows them. */
  private String printedBy(String command) {
    // Other tests leave a Spark running, which a user's process would not have.
    String[] words =
        Run.words(command.substring(LAUNCHER.length()) + " --engine local").stream()
            .map(word -> word.startsWith("results/") ? folder.resolve(word).toString() : word)
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    assertThat(Robroc.run(words, new PrintWriter(out), new PrintWriter(err)))
        .as("%s%n%s", command, err)
        .isZero();
    return Stream.concat(
            err.toString().lines().filter(line -> line.startsWith("warning: ")),
            out.toString().lines())
        .dropWhile(String::isEmpty)
        .map(line -> line + "\n")
        .collect(Collectors.joining());
  }

  /** Runs a page's commands, and gives the page with their real output. */
  private String withRealOutput(String page) {
    StringBuilder real = new StringBuilder();
    int copied = 0;
    int run = 0;
    for (Matcher example = EXAMPLE.matcher(page); example.find(); ) {
      String printed = "";
      for (String command : example.group(1).replace("\\\n", "").lines().toList()) {
        if (command.startsWith(LAUNCHER)) {
          assertThat(printed).as("output that the page leaves out").doesNotContain("warning: ");
          printed = printedBy(command);
          run++;
        }
      }
      if (example.group(2) == null) {
        assertThat(printed).as("output that the page leaves out").doesNotContain("warning: ");
      } else {
        real.append(page, copied, example.start(2)).append(printed);
        copied = example.end(2);
      }
    }
    assertThat(page.lines().filter(line -> line.strip().startsWith(LAUNCHER)))
        .as("every command stands in a block of sh")
        .hasSize(run);
    return real.append(page.substring(copied)).toString();
  }

  private static List<String> cells(String row) {
    return Arrays.stream(row.substring(1).replace("`", "").split("\\|"))
        .map(String::strip)
        .toList();
  }

  private static boolean isShownAs(Object value, String shown) {
    if (!DECIMAL.matcher(shown).matches()) {
      return shown.equals(String.valueOf(value));
    }
    BigDecimal rounded = new BigDecimal(shown);
    return value != null
        && new BigDecimal(value.toString())
            .setScale(rounded.scale(), RoundingMode.HALF_UP)
            .equals(rounded);
  }

  private void assertIsInItsFile(MatchResult excerpt) {
    List<Map<String, Object>> rows =
        Duck.query(
            "SELECT * FROM read_csv('" + folder.resolve(excerpt.group(1)) + "', all_varchar=true)");
    List<List<String>> table = excerpt.group(2).lines().map(ManualTest::cells).toList();
    List<String> names = table.get(0);
    for (List<String> shown : table.subList(2, table.size())) {
      assertThat(
              rows.stream()
                  .anyMatch(
                      row ->
                          IntStream.range(0, names.size())
                              .allMatch(j -> isShownAs(row.get(names.get(j)), shown.get(j)))))
          .as("%s has the row %s", excerpt.group(1), shown)
          .isTrue();
    }
  }

  private static List<String> decimals(String page, boolean quoted) {
    return page.lines()
        .filter(line -> line.startsWith("> ") == quoted)
        .flatMap(line -> DECIMAL.matcher(line).results())
        .map(MatchResult::group)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void aPageShowsWhatItsCommandsGive(Path file) throws IOException {
    String real = withRealOutput(Files.readString(file));
    if (Boolean.getBoolean("rewrite")) {
      Files.writeString(file, real);
    }

    assertThat(Files.readString(file)).as("run this test with -Drewrite").isEqualTo(real);
    EXCERPT.matcher(real).results().forEach(this::assertIsInItsFile);
    assertThat(decimals(real, true))
        .as("the figures of the sentence for the paper")
        .isSubsetOf(decimals(real, false));
  }

  /** The truth is that of the women of SyntheticCohort, with their BMI averaged out. */
  @Test
  void theFirstExampleHasNoWarningAndStandsBesideTheTruth() throws IOException {
    String page = Files.readString(README);
    MatchResult first = EXAMPLE.matcher(page).results().findFirst().orElseThrow();
    assertThat(first.group(2)).contains("robust  classical").doesNotContain("warning");

    NormalDistribution normal = new NormalDistribution();
    double healthySpread = Math.hypot(8, 0.5 * 4);
    double diseasedSpread = Math.hypot(12, 0.8 * 4);
    for (int age : new int[] {30, 50, 70}) {
      double healthy = 75 + 0.2 * age + 0.5 * 27;
      double diseased = 65 + 0.6 * age + 0.8 * 27;
      assertThat(page)
          .contains(
              String.format(
                  Locale.ROOT,
                  "| %d | %.3f | %.1f |",
                  age,
                  normal.cumulativeProbability(
                      (diseased - healthy) / Math.hypot(healthySpread, diseasedSpread)),
                  healthy + healthySpread * normal.inverseCumulativeProbability(0.995)));
    }
  }

  @Test
  void theGuideShowsTheSweepThatItRuns() throws IOException {
    assertThat(Files.readString(Path.of("docs/guide/simulation.md")))
        .contains(
            "```hocon\n"
                + Files.readString(Path.of("conf/first-sweep.conf")).replaceAll("#.*\n", "")
                + "```");
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "");
  }

  /** Those that GitHub gives to the headings. */
  private static List<String> anchors(Path page) throws IOException {
    return prose(page)
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\d _-]", "").replace(' ', '-'))
        .toList();
  }

  @Test
  void everyLinkResolvesAndTheReadmeLeadsToEveryPage() throws IOException {
    List<String> broken = new ArrayList<>();
    List<Path> fromReadme = new ArrayList<>();
    for (Path page : pages("README.md", "docs")) {
      Matcher link =
          Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)").matcher(prose(page));
      while (link.find()) {
        Path target =
            link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)).normalize();
        if (!Files.exists(target)
            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
          broken.add(page + ": " + link.group());
        }
        if (page.equals(README)) {
          fromReadme.add(target);
        }
      }
    }
    assertThat(broken).isEmpty();
    assertThat(fromReadme).containsAll(pages("docs"));
  }

  @Test
  void theGuideAndTheReferenceStayShort() throws IOException {
    long words = 0;
    for (Path page : pages("docs/guide", "docs/reference")) {
      words += Pattern.compile("\\S+").matcher(Files.readString(page)).results().count();
    }
    assertThat(words).isLessThanOrEqualTo(22_000);
  }
}
