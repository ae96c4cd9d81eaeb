package io.robroc.intake;

import io.robroc.io.input.Cells;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** The status column, and the values that the user gave for the two groups, if any. */
public record StatusRule(String column, @Nullable String diseased, @Nullable String healthy)
    implements Serializable {
  public static final SettingGroup SETTINGS = new SettingGroup();
  public static final Setting<String> STATUS =
      SETTINGS
          .text("status", "COLUMN", "The column that says who is diseased.")
          .required("disease");
  private static final Setting<String> DISEASED =
      SETTINGS.text(
          "diseased", "VALUE", "The status of the diseased. Not needed for 0/1 or true/false.");
  private static final Setting<String> HEALTHY =
      SETTINGS.text(
          "healthy", "VALUE", "The status of the healthy, where there are more than two values.");
  private static final List<Coding> EVIDENT =
      List.of(new Coding("0", "1"), new Coding("FALSE", "TRUE"));

  /** The value of each group, as {@link #normalise} gives it. */
  public record Coding(String healthy, String diseased) implements Serializable {}

  public StatusRule {
    diseased = diseased == null ? null : normalise(diseased);
    healthy = healthy == null ? null : normalise(healthy);
    if (diseased != null && diseased.equals(healthy)) {
      throw InputException.usage(
          "--diseased and --healthy are both " + Wording.quote(diseased) + ". Change one.");
    }
  }

  static StatusRule read(Settings settings) {
    return new StatusRule(
        settings.get(STATUS),
        settings.find(DISEASED).orElse(null),
        settings.find(HEALTHY).orElse(null));
  }

  /** One spelling for 1 and 1.0, and one for true and TRUE. */
  static String normalise(Object cell) {
    String text = Cells.composed(Cells.text(cell).strip());
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return text.toUpperCase(Locale.ROOT);
    }
    int point = Math.max(text.indexOf('.'), text.indexOf(','));
    return point > 0 && text.matches("-?\\d+[.,]0*") ? text.substring(0, point) : text;
  }

  boolean names(String value) {
    return value.equals(diseased) || value.equals(healthy);
  }

  /** Decides which of the column's values is which group. A flag may give a value's label. */
  Coding resolve(SortedSet<String> values, Map<String, String> labels) {
    try {
      return new StatusRule(column, code(diseased, values, labels), code(healthy, values, labels))
          .resolve(values);
    } catch (InputException e) {
      List<String> known =
          values.stream()
              .filter(labels::containsKey)
              .map(value -> value + " = " + labels.get(value))
              .toList();
      throw known.isEmpty()
          ? e
          : new InputException(
              e.problem().code(), e.getMessage() + " Its labels are " + Wording.list(known) + ".");
    }
  }

  private static @Nullable String code(
      @Nullable String given, SortedSet<String> values, Map<String, String> labels) {
    List<String> meant =
        values.stream()
            .filter(
                value ->
                    value.equals(given)
                        || (labels.containsKey(value)
                            && normalise(labels.get(value)).equals(given)))
            .toList();
    if (meant.size() > 1) {
      throw new InputException(
          "ambiguous_status",
          Wording.quote(String.valueOf(given))
              + " is the code of one status and the label of another. Recode the column.");
    }
    return meant.isEmpty() ? given : meant.get(0);
  }

  /** Codes of 0 and 1 need no flag, though their labels may say the opposite. */
  Optional<Problem> labelWarning(Coding coding, Map<String, String> labels) {
    return Optional.ofNullable(
            diseased == null && healthy == null ? labels.get(coding.diseased()) : null)
        .map(
            label ->
                Problem.warning(
                    "value_labels",
                    String.format(
                        "the diseased are those whose %s is %s, labelled %s. Confirm or change that"
                            + " with --diseased.",
                        Wording.quote(column), coding.diseased(), Wording.quote(label))));
  }

  /** Nothing is guessed. */
  private Coding resolve(SortedSet<String> values) {
    requirePresent("--diseased", diseased, values);
    requirePresent("--healthy", healthy, values);
    if (values.size() < 2) {
      throw error(
          "one_class", values, ": one class only. A ROC curve needs healthy and diseased rows.");
    }
    if (diseased != null && healthy != null) {
      return new Coding(healthy, diseased);
    }
    if (values.size() > 2) {
      throw error(
          "ambiguous_status",
          values,
          ". Name two of them with --diseased and --healthy; other rows are then left out.");
    }
    if (diseased != null) {
      return new Coding(other(values, diseased), diseased);
    }
    if (healthy != null) {
      return new Coding(healthy, other(values, healthy));
    }
    return EVIDENT.stream()
        .filter(coding -> values.containsAll(List.of(coding.healthy(), coding.diseased())))
        .findFirst()
        .orElseThrow(
            () -> error("ambiguous_status", values, ". Say which means disease with --diseased."));
  }

  private void requirePresent(String flag, @Nullable String value, SortedSet<String> values) {
    if (value != null && !values.contains(value) && values.size() > 1) {
      throw new InputException(
          "unknown_status",
          String.format(
              "%s %s is not a value of the column %s. %s",
              flag, Wording.quote(value), Wording.quote(column), Wording.suggest(value, values)));
    }
  }

  private static String other(SortedSet<String> pair, String value) {
    return pair.first().equals(value) ? pair.last() : pair.first();
  }

  private InputException error(String code, SortedSet<String> values, String rest) {
    String has = values.size() == 1 ? " has the value " : " has the values ";
    return new InputException(
        code, "the status column " + Wording.quote(column) + has + Wording.list(values) + rest);
  }
}
