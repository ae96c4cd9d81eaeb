package io.robroc.settings;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Pieces of messages. */
public final class Wording {
  private static final int LONGEST_QUOTE = 80;
  private static final int LONGEST_LIST = 12;

  private Wording() {}

  /** The user's text in quotes, cut to a readable length. */
  public static String quote(String text) {
    boolean tooLong = text.length() > LONGEST_QUOTE;
    return "'" + printable(tooLong ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
  }

  /** Without control characters, which a terminal would obey. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  /** The first few texts, quoted, and a count of the rest. */
  public static String list(Collection<String> texts) {
    String shown =
        texts.stream().limit(LONGEST_LIST).map(Wording::quote).collect(Collectors.joining(", "));
    int hidden = texts.size() - LONGEST_LIST;
    return hidden > 0 ? shown + " and " + hidden + " more" : shown;
  }

  /** "1 row", "1,200 rows". */
  public static String count(long count, String noun) {
    return Decimals.grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** A sentence that offers the nearest of the choices, or all of them where none is near. */
  public static String suggest(String typed, Collection<String> choices) {
    return nearest(typed, choices).orElseGet(() -> "Choose from " + list(choices) + ".");
  }

  /** A question that offers the nearest of the choices, if one is near. */
  public static Optional<String> nearest(String typed, Collection<String> choices) {
    ToLongFunction<String> distance =
        choice -> LevenshteinDistance.getDefaultInstance().apply(lower(typed), lower(choice));
    return choices.stream()
        .min(Comparator.comparingLong(distance))
        .filter(
            nearest ->
                distance.applyAsLong(nearest)
                    <= Math.min(typed.length() - 1, (typed.length() + 1) / 2))
        .map(nearest -> "Did you mean " + quote(nearest) + "?");
  }

  /** How flags and tables spell a constant. */
  public static String label(Enum<?> constant) {
    return lower(constant.name());
  }

  public static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  /** "5%", "7.7%". */
  public static String percent(double share) {
    return Double.isNaN(share) ? "-" : Decimals.tidy(Decimals.fixed(100 * share, 1)) + "%";
  }

  public static String pValue(double value) {
    return value < 0.001
        ? "p < 0.001"
        : "p = " + (Double.isNaN(value) ? "-" : Decimals.fixed(value, 3));
  }

  /** A flag with its value, as a shell takes them. */
  public static String flag(String name, String value) {
    return "--"
        + name
        + (value.startsWith("-") ? "=" : " ")
        + (value.matches("[\\w.,:=/-]+") ? value : "'" + value.replace("'", "'\\''") + "'");
  }

  public static String byGroup(long healthy, long diseased) {
    return Decimals.grouped(healthy) + " healthy and " + Decimals.grouped(diseased) + " diseased";
  }
}
