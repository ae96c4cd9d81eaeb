package io.robroc.intake;

import io.robroc.formula.Covariate;
import io.robroc.io.input.RowNumbers;
import io.robroc.io.input.cells.AmbiguousNumber;
import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.CensoredValue;
import io.robroc.io.input.cells.LabelledValue;
import io.robroc.io.input.cells.Spellings;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import io.robroc.table.Field;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one column holds, over all rows: enough to tell a number from a factor or a mistake. */
final class ColumnScan implements Serializable {
  static final int MAX_LEVELS = 200;
  private static final Pattern INTEGER = Pattern.compile("0|-?[1-9]\\d{0,17}");

  private static final String CENSORED =
      "Say what to do with values beyond a limit, with --censored limit, half or drop";

  private static final String FORMULA =
      "It is a formula whose result was not saved. Open the workbook in Excel, and save it";
  private static final Pattern WITH_UNIT = Pattern.compile("\\d+([.,]\\d+)? ?\\p{L}[\\p{L}/.]*");

  /** Fewer such levels may be stages, such as 2b. */
  private static final int MANY_LEVELS = 12;

  private final String name;
  private final boolean declaredFactor;
  private final boolean ranksOnly;
  private final Set<String> levels = new HashSet<>();

  private boolean hasNumber;
  private @Nullable LocatedText firstText;
  private String remedy = "";
  private boolean storedAsText;
  private boolean integers = true;
  private @Nullable String firstLabel;
  private boolean hasUnlabelled;

  /** With {@code ranksOnly}, for a marker that may have values beyond a limit. */
  ColumnScan(String name, boolean declaredFactor, boolean ranksOnly) {
    this.name = name;
    this.declaredFactor = declaredFactor;
    this.ranksOnly = ranksOnly;
  }

  /**
   * Takes a column that is stored as numbers and meant as numbers, and tells whether it was one.
   */
  boolean addNumbers(CellColumn column) {
    boolean plain = !declaredFactor && !(column instanceof CellColumn.Coded);
    hasNumber |= plain;
    return plain;
  }

  /** A marker's or a covariate's cell. Only rows that are used give levels. */
  void addValue(Object cell, boolean used, int partition, long index) {
    noteLabel(cell);
    storedAsText |= !(cell instanceof Number || cell instanceof LabelledValue);
    if (Cells.number(cell).isPresent()) {
      hasNumber = true;
    } else if (firstText == null && !(cell instanceof CensoredValue && ranksOnly)) {
      firstText = new LocatedText(partition, index, Cells.text(cell));
      remedy = remedy(cell);
    }
    hasNumber |= cell instanceof AmbiguousNumber || cell instanceof CensoredValue;
    if (used && (declaredFactor || !(cell instanceof Number)) && levels.size() <= MAX_LEVELS) {
      levels.add(Cells.text(cell));
    }
  }

  private String remedy(Object cell) {
    String text = Cells.text(cell);
    if (cell instanceof AmbiguousNumber unreadable) {
      return unreadable.remedy();
    }
    if (text.replace("\"", "").equalsIgnoreCase(name)) {
      return "It repeats the header, as where files were joined. Remove such rows, or give the"
          + " folder of those files as --input";
    }
    return cell instanceof CensoredValue
        ? CENSORED
        : text.matches("=($|.*[A-Z]\\$?\\d.*|[\\d.]+[*/+-].*)") ? FORMULA : "";
  }

  boolean startsWithFormula() {
    return remedy.equals(FORMULA);
  }

  String name() {
    return name;
  }

  boolean hasNumber() {
    return hasNumber;
  }

  private void noteLabel(Object cell) {
    if (!(cell instanceof LabelledValue labelled)) {
      hasUnlabelled = true;
    } else if (firstLabel == null) {
      firstLabel =
          Decimals.exact(labelled.code()) + " (" + Wording.printable(labelled.label()) + ")";
    }
  }

  /** A column of a cohort key, or of ids. */
  void addLabels(CellColumn column) {
    if (!(column instanceof CellColumn.Longs)) {
      Stream.of(column.coded().cells()).filter(Objects::nonNull).forEach(this::addLabel);
    }
  }

  private void addLabel(Object cell) {
    storedAsText |= cell instanceof String;
    integers = integers && INTEGER.matcher(Cells.text(cell)).matches();
  }

  /** Takes in a later partition. */
  void merge(ColumnScan later) {

    hasNumber |= later.hasNumber;
    remedy = firstText == null ? later.remedy : remedy;
    firstText = firstText == null ? later.firstText : firstText;
    storedAsText |= later.storedAsText;
    integers &= later.integers;
    firstLabel = firstLabel == null ? later.firstLabel : firstLabel;
    hasUnlabelled |= later.hasUnlabelled;
    if (levels.size() <= MAX_LEVELS) {
      levels.addAll(later.levels);
    }
  }

  /** Labels become integers only where no character, such as a leading zero, is lost. */
  Field asLabel(boolean typed) {
    return integers && !(typed && storedAsText)
        ? new Field(name, Field.Type.LONG)
        : new Field(name, Field.Type.TEXT);
  }

  /** For a marker, whose other remedy depends on what its first text is. */
  void requireMarkers(RowNumbers rows, String remedyForWords) {
    requireNumbers(
        rows,
        remedy.equals(CENSORED)
            ? "; or use --estimator ordinal alone and no transform"
            : remedy.isEmpty() && !hasNumber ? remedyForWords : "");
  }

  void requireNumbers(RowNumbers rows, String otherRemedy) {
    if (firstText != null) {
      throw new InputException(
          "not_a_number",
          String.format(
              "column %s has %s in %s, which is not a number. %s%s.",
              Wording.quote(name),
              Wording.quote(firstText.text()),
              firstText.place(rows),
              remedy.isEmpty() ? "Correct the cell, leave it empty or name it with --na" : remedy,
              otherRemedy));
    }
  }

  /** A column of numbers and text together is refused, unless it is inside {@code factor()}. */
  Covariate asCovariate(boolean typed, boolean declaredNumber, RowNumbers rows) {
    boolean text = typed ? storedAsText || (firstLabel != null && !hasUnlabelled) : !hasNumber;
    if (declaredNumber || !(declaredFactor || text)) {
      requireNumbers(
          rows, declaredNumber ? "" : "; or, if these are categories, put the column in factor()");
      return Covariate.numeric(name);
    }
    if (levels.size() > MAX_LEVELS) {
      throw new InputException(
          "too_many_levels",
          String.format(
              "column %s is a factor with more than %s levels, as an identifier or a date is."
                  + " Remove it from --formula, group its values, or store it as numbers.",
              Wording.quote(name), MAX_LEVELS));
    }
    return Covariate.factor(name, levels);
  }

  /** A model's covariate, with any levels that it does not know after its own. */
  Covariate extend(Covariate known, RowNumbers rows) {
    Covariate found = asCovariate(false, !known.isFactor(), rows);
    return new Covariate(
        name,
        Stream.concat(
                known.levels().stream(),
                found.levels().stream().filter(level -> Spellings.level(level, known.levels()) < 0))
            .toList());
  }

  /** For a factor that may be meant as numbers. */
  Optional<Problem> numbersWarning() {
    boolean withUnits =
        levels.size() >= MANY_LEVELS && levels.stream().allMatch(WITH_UNIT.asMatchPredicate());
    return Optional.of(
            withUnits
                ? " holds numbers with a unit, such as "
                    + Wording.quote(Collections.min(levels))
                    + ", so it is a factor. Remove the unit"
                : " holds numbers stored as text, so it is a factor. Put it in I()")
        .filter(text -> !declaredFactor && firstLabel == null && (firstText == null || withUnits))
        .map(
            text ->
                Problem.warning(
                    "numbers_as_factor",
                    Wording.quote(name)
                        + text
                        + " to fit a slope, or "
                        + (withUnits ? "put it " : "")
                        + "in factor() to confirm."));
  }

  /** Whether value labels stand for categories or for numbers is the user's to know. */
  Optional<Problem> labelWarning(boolean isFactor) {
    String meaning =
        isFactor
            ? "%s has a label for each value, such as %s, so it is a factor. Put it in I() to fit a"
                + " slope, or in factor() to confirm."
            : "%s has labelled values, such as %s, which count as their numbers. Name those that"
                + " mean missing with --na.";
    return Optional.ofNullable(declaredFactor ? null : firstLabel)
        .map(
            label ->
                Problem.warning(
                    "value_labels", String.format(meaning, Wording.quote(name), label)));
  }
}
