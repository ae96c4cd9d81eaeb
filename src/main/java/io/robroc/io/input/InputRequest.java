package io.robroc.io.input;

import io.robroc.formula.Condition;
import io.robroc.settings.InputException;
import io.robroc.settings.Parsers;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to read, and what the user says of it. What is null is detected.
 *
 * @param rowNames whether rows of text that are a cell longer than the header start with a name
 */
public record InputRequest(
    String path,
    @Nullable Condition filter,
    @Nullable String sheet,
    @Nullable Character delimiter,
    @Nullable Character decimal,
    @Nullable String encoding,
    @Nullable Integer skip,
    @Nullable Boolean rowNames,
    MissingValues missing,
    Censored censored)
    implements Serializable {

  private static final Map<String, Character> NAMED =
      Map.of(
          "space",
          ' ',
          "comma",
          ',',
          "semicolon",
          ';',
          "tab",
          '\t',
          "\\t",
          '\t',
          "bar",
          '|',
          "point",
          '.');

  /** Marks the name of a catalog table. */
  public static final SettingGroup SETTINGS = new SettingGroup();

  public static final Setting<String> INPUT =
      SETTINGS
          .text(
              "input",
              "PATH",
              "A file, folder or glob of CSV, Parquet, ORC, JSON Lines, Excel, SAS, SPSS or Stata;"
                  + " or table:NAME.")
          .required("cohort.csv")
          .with(Setting.Trait.PATH);
  private static final Setting<Condition> WHERE =
      SETTINGS.of(
          "where",
          "CONDITION",
          "Keep only these rows, as in 'age >= 18 & site != \"B\"'.",
          text -> new Condition(text));
  private static final Setting<List<String>> NA =
      SETTINGS.repeated(
          "na", "[NAME=]CODES", "More values that mean missing, such as -99,999 or age=99.");
  private static final Setting<List<String>> NOT_NA =
      SETTINGS.of(
          "not-na", "TEXTS", "Texts such as NA that are real values here.", InputRequest::items);
  private static final Setting<Censored> CENSORED =
      SETTINGS.choice(
          "censored",
          "WAY",
          "For values such as <0.5: take the limit, half of it, or drop the row.",
          Censored.REFUSE);
  private static final Setting<String> SHEET =
      SETTINGS.text("sheet", "NAME", "The workbook's sheet, by name or number.");
  private static final Setting<Character> DELIMITER =
      SETTINGS.of(
          "delimiter",
          "MARK",
          "comma, semicolon, tab, bar or space. Default: detected.",
          text -> symbol(text, ",;\t|: ", "comma, semicolon, tab, bar or space"));
  private static final Setting<Character> DECIMAL =
      SETTINGS.of(
          "decimal",
          "MARK",
          "point or comma. Default: detected.",
          text -> symbol(text, ".,", "point or comma"));
  private static final Setting<String> ENCODING =
      SETTINGS.of(
          "encoding",
          "NAME",
          "Such as UTF-8 or windows-1252. Default: detected.",
          InputRequest::encoding);
  private static final Setting<Integer> SKIP =
      SETTINGS.whole("skip", "N", "Lines above the header. Default: detected.", 0, 10_000);

  private static final Setting<Boolean> ROW_NAMES =
      SETTINGS.of(
          "row-names",
          "yes|no",
          "Whether rows that are a cell longer than the header start with a name.",
          text -> Parsers.choice(text, List.of(true, false), yes -> yes ? "yes" : "no"));

  /** What becomes of a laboratory value such as {@code <0.5}. */
  public enum Censored {
    REFUSE,
    LIMIT,
    HALF,
    DROP
  }

  public static InputRequest read(Settings settings) {

    return new InputRequest(
        settings.get(INPUT),
        settings.find(WHERE).orElse(null),
        settings.find(SHEET).orElse(null),
        settings.find(DELIMITER).orElse(null),
        settings.find(DECIMAL).orElse(null),
        settings.find(ENCODING).orElse(null),
        settings.find(SKIP).orElse(null),
        settings.find(ROW_NAMES).orElse(null),
        MissingValues.parse(settings.get(NA), settings.find(NOT_NA).orElse(List.of())),
        settings.get(CENSORED));
  }

  /** Of the flags that a table of this {@link InputTable#format} has no use for. */
  List<Problem> unused(Map<String, String> format) {
    Map<Setting<?>, @Nullable Object> given = new LinkedHashMap<>();
    given.put(SHEET, sheet);
    given.put(DELIMITER, delimiter);
    given.put(ENCODING, encoding);
    given.put(SKIP, skip);
    given.put(ROW_NAMES, format.containsKey(DELIMITER.name()) ? null : rowNames);
    return given.keySet().stream()
        .filter(flag -> given.get(flag) != null && !format.containsKey(flag.name()))
        .map(flag -> flag.unused("the input is read as " + format.get("format")))
        .toList();
  }

  public static String nameOf(char symbol) {
    return NAMED.entrySet().stream()
        .filter(name -> name.getValue() == symbol && !name.getKey().startsWith("\\"))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(Wording.quote("" + symbol));
  }

  private static List<String> items(String text) {
    return Stream.of(text.split(",", -1)).map(String::strip).toList();
  }

  private static char symbol(String text, String allowed, String choices) {
    char symbol =
        text.length() == 1 ? text.charAt(0) : NAMED.getOrDefault(Wording.lower(text), '?');
    if (allowed.indexOf(symbol) < 0) {
      throw InputException.usage(Wording.quote(text) + " is not known. Use " + choices + ".");
    }
    return symbol;
  }

  private static String encoding(String text) {
    try {
      return Charset.forName(text).name();
    } catch (IllegalArgumentException e) {
      throw InputException.usage(
          Wording.quote(text) + " is not an encoding. Use UTF-8, UTF-16 or windows-1252, say.");
    }
  }
}
