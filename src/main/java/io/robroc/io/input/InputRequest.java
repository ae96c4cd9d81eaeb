package io.robroc.io.input;

import io.robroc.settings.InputException;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to read, and what the user says of it. What is null is detected.
 *
 * @param missing the texts that stand for a missing value in a source without types
 * @param codes those that do so in any source
 */
public record InputRequest(
    String path,
    @Nullable String sheet,
    @Nullable Character delimiter,
    @Nullable Character decimal,
    @Nullable String encoding,
    @Nullable Integer skip,
    Set<String> missing,
    Set<String> codes,
    Censored censored)
    implements Serializable {
  private static final List<String> MISSING =
      List.of("NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", ".", "#N/A");
  private static final Map<String, Character> NAMED =
      Map.of("comma", ',', "semicolon", ';', "tab", '\t', "\\t", '\t', "bar", '|', "point", '.');

  /** What becomes of a laboratory value such as {@code <0.5}. */
  public enum Censored {
    REFUSE,
    LIMIT,
    HALF,
    DROP
  }

  /** Reads the flags that concern the input. */
  public static InputRequest read(String path, Settings settings) {
    List<String> kept = settings.find("not-na", InputRequest::items).orElse(List.of());
    return new InputRequest(
        path,
        settings.find("sheet", text -> text).orElse(null),
        settings
            .find("delimiter", text -> symbol(text, ",;\t|:", "comma, semicolon, tab or bar"))
            .orElse(null),
        settings.find("decimal", text -> symbol(text, ".,", "point or comma")).orElse(null),
        settings.find("encoding", InputRequest::encoding).orElse(null),
        settings.find("skip", Settings.whole(0, 10_000)).orElse(null),
        MISSING.stream().filter(text -> !kept.contains(text)).collect(Collectors.toSet()),
        Set.copyOf(settings.find("na", InputRequest::items).orElse(List.of())),
        settings.choice("censored", Censored.REFUSE));
  }

  static String nameOf(char symbol) {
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
