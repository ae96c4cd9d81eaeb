package io.robroc.intake;

import io.robroc.io.input.cells.Cells;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * The status column, and the values that the user gave for the two groups, if any.
 *
 * @param column empty where all rows are healthy
 * @param single whether only the healthy are wanted
 */
public record StatusRule(String column, List<String> diseased, List<String> healthy, boolean single)
    implements Serializable {
  public static final SettingGroup SETTINGS = new SettingGroup();
  public static final Setting<String> STATUS =
      SETTINGS
          .text("status", "COLUMN", "The column that says who is diseased.")
          .required("disease");
  private static final Setting<List<String>> DISEASED =
      SETTINGS
          .repeated(
              "diseased",
              "VALUE",
              "A status of the diseased; repeat for others. Not needed for 0/1 or true/false.")
          .with(Setting.Trait.SINGLE_IN_STAGES);
  private static final Setting<List<String>> HEALTHY =
      SETTINGS
          .repeated(
              "healthy",
              "VALUE",
              "A status of the healthy, where more than one is left; repeat for others.")
          .with(Setting.Trait.SINGLE_IN_STAGES);

  /** The same, where a command may do without a status. */
  public static final List<Setting<?>> OPTIONAL =
      List.of(
          new SettingGroup()
              .text(
                  STATUS.name(),
                  "COLUMN",
                  "The column that says who is diseased. For reference limits, without it all are"
                      + " healthy."),
          DISEASED,
          HEALTHY);

  private static final List<Coding> EVIDENT =
      List.of(
          new Coding(List.of("0"), List.of("1")), new Coding(List.of("FALSE"), List.of("TRUE")));

  /** The values of each group, as {@link #normalise} gives them. */
  public record Coding(List<String> healthy, List<String> diseased) implements Serializable {
    List<String> both() {
      return Stream.concat(healthy.stream(), diseased.stream()).toList();
    }

    /** Among statuses with their counts of rows. */
    List<String> others(SortedMap<String, Long> statuses) {
      return statuses.entrySet().stream()
          .filter(status -> status.getValue() > 0)
          .map(Map.Entry::getKey)
          .filter(status -> !both().contains(status))
          .toList();
    }
  }

  public StatusRule {
    diseased = diseased.stream().map(StatusRule::normalise).distinct().toList();
    healthy = healthy.stream().map(StatusRule::normalise).distinct().toList();
    for (String value : diseased) {
      if (healthy.contains(value)) {
        throw InputException.usage(
            "--diseased and --healthy are both " + Wording.quote(value) + ". Change one.");
      }
    }
  }

  public static StatusRule read(Settings settings, boolean single) {
    if (single && !settings.has(STATUS) && (settings.has(DISEASED) || settings.has(HEALTHY))) {
      throw settings.error(
          settings.has(HEALTHY) ? HEALTHY : DISEASED, "it names a status. Add --status.");
    }
    return new StatusRule(
        single && !settings.has(STATUS) ? "" : settings.get(STATUS),
        settings.get(DISEASED),
        settings.get(HEALTHY),
        single);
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
    return diseased.contains(value) || healthy.contains(value);
  }

  /** Decides which of the column's values is which group. A flag may give a value's label. */
  Coding resolve(SortedSet<String> values, Map<String, String> labels) {
    try {
      StatusRule named =
          new StatusRule(
              column, codes(diseased, values, labels), codes(healthy, values, labels), single);
      StatusRule whole =
          new StatusRule(
              column,
              named.inAnyCase(named.diseased, values),
              named.inAnyCase(named.healthy, values),
              single);
      return single ? new Coding(whole.healthyAmong(values), List.of()) : whole.resolve(values);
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

  /**
   * A group's statuses, with those that differ from one of them, and from none of the other's, in
   * letter case alone.
   */
  private List<String> inAnyCase(List<String> own, SortedSet<String> values) {
    BiPredicate<String, List<String>> isLike =
        (value, some) -> some.stream().anyMatch(value::equalsIgnoreCase);
    return Stream.concat(
            own.stream(),
            values.stream()
                .filter(
                    value ->
                        values.size() > 2
                            && isLike.test(value, own)
                            && isLike.test(value, healthy) != isLike.test(value, diseased)))
        .toList();
  }

  Optional<Problem> caseWarning(Coding coding) {
    return Optional.of(
            coding.both().stream()
                .filter(
                    value ->
                        !names(value)
                            && Stream.concat(healthy.stream(), diseased.stream())
                                .anyMatch(value::equalsIgnoreCase))
                .toList())
        .filter(joined -> !joined.isEmpty() && coding.both().size() > 2)
        .map(
            joined ->
                Problem.warning(
                    "levels_differ_in_case",
                    "took the statuses "
                        + Wording.list(joined)
                        + " for those that you named in another letter case. If they are others,"
                        + " leave them out with --where."));
  }

  private static List<String> codes(
      List<String> named, SortedSet<String> values, Map<String, String> labels) {
    List<String> codes = new ArrayList<>();
    for (String given : named) {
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
            Wording.quote(given)
                + " is the code of one status and the label of another. Recode the column.");
      }
      codes.add(meant.isEmpty() ? given : meant.get(0));
    }
    return codes;
  }

  /** Codes of 0 and 1 need no flag, though their labels may say the opposite. */
  Optional<Problem> labelWarning(Coding coding, Map<String, String> labels) {
    String code = (single ? coding.healthy() : coding.diseased()).get(0);
    return Optional.ofNullable(diseased.isEmpty() && healthy.isEmpty() ? labels.get(code) : null)
        .map(
            label ->
                Problem.warning(
                    "value_labels",
                    String.format(
                        "the %4$s are those whose %1$s is %2$s, labelled %3$s. Confirm or change"
                            + " that with --%4$s.",
                        Wording.quote(column),
                        code,
                        Wording.quote(label),
                        single ? "healthy" : "diseased")));
  }

  private List<String> healthyAmong(SortedSet<String> values) {
    if (!healthy.isEmpty() && values.containsAll(healthy)) {
      return healthy;
    }
    boolean allHealthy =
        values.size() == 1
            && diseased.isEmpty()
            && healthy.isEmpty()
            && Set.of("", "0", "FALSE").contains(values.first());
    if (!allHealthy && values.size() < 2) {
      throw error(
          "ambiguous_status", values, " alone. If those are the healthy, leave out --status.");
    }
    return allHealthy ? List.copyOf(values) : resolve(values).healthy();
  }

  /** Nothing is guessed. */
  private Coding resolve(SortedSet<String> values) {
    diseased.forEach(value -> requirePresent("--diseased", value, values));
    healthy.forEach(value -> requirePresent("--healthy", value, values));
    List<String> rest = values.stream().filter(value -> !names(value)).toList();
    boolean bothNamed = !diseased.isEmpty() && !healthy.isEmpty();
    if (values.size() < 2 || (rest.isEmpty() && !bothNamed)) {
      throw error(
          "one_class", values, ": one class only. A ROC curve needs healthy and diseased rows.");
    }
    if (bothNamed) {
      return new Coding(healthy, diseased);
    }
    if (rest.stream().map(Wording::lower).distinct().count() == 1) {
      return healthy.isEmpty() ? new Coding(rest, diseased) : new Coding(healthy, rest);
    }
    if (values.size() > 2) {
      throw error(
          "ambiguous_status",
          values,
          ". Name them with --diseased and --healthy, which may be repeated; other rows are then"
              + " left out.");
    }
    return EVIDENT.stream()
        .filter(coding -> values.containsAll(coding.both()))
        .findFirst()
        .orElseThrow(
            () -> error("ambiguous_status", values, ". Say which means disease with --diseased."));
  }

  private void requirePresent(String flag, String value, SortedSet<String> values) {
    if (!values.contains(value) && values.size() > 1) {
      throw new InputException(
          "unknown_status",
          String.format(
              "%s %s is not a value of the column %s. %s",
              flag, Wording.quote(value), Wording.quote(column), Wording.suggest(value, values)));
    }
  }

  private InputException error(String code, SortedSet<String> values, String rest) {
    String has = values.size() == 1 ? " has the value " : " has the values ";
    return new InputException(
        code, "the status column " + Wording.quote(column) + has + Wording.list(values) + rest);
  }
}
