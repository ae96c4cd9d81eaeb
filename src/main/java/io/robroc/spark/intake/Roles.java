package io.robroc.spark.intake;

import io.robroc.formula.Formula;
import io.robroc.io.input.InputTable;
import io.robroc.problem.InputException;
import io.robroc.text.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The input columns that an analysis reads, and what each is for. Their cells come in the order
 * marker, covariates, status, cohort key, id.
 */
public final class Roles implements Serializable {
  static final int MARKER = 0;

  private final Formula formula;
  private final StatusRule status;
  private final List<String> by;
  private final @Nullable String id;
  private final List<String> names = new ArrayList<>();
  private final int statusIndex;

  public Roles(Formula formula, StatusRule status, List<String> by, @Nullable String id) {
    this.formula = formula;
    this.status = status;
    this.by = List.copyOf(by);
    this.id = id;
    add(formula.marker());
    formula.columns().forEach(this::add);
    statusIndex = names.size();
    add(status.column());
    by.forEach(this::add);
    if (id != null) {
      names.add(id);
    }
  }

  private void add(String name) {
    if (names.contains(name)) {
      throw InputException.usage(
          "the column "
              + Wording.quote(name)
              + " is named by "
              + flag(names.indexOf(name))
              + " and again by "
              + flag(names.size())
              + ". A column has one role: remove it from one of them.");
    }
    names.add(name);
  }

  public List<String> by() {
    return by;
  }

  /** The id column, unless it is in the tables already in another role. */
  public Optional<String> id() {
    return Optional.ofNullable(id)
        .filter(name -> names.indexOf(name) == idIndex() || name.equals(status.column()));
  }

  /** A cohort's key in words, such as "site 'A', year '2020'". */
  public String describe(List<String> key) {
    return IntStream.range(0, by.size())
        .mapToObj(j -> Wording.printable(by.get(j)) + " " + Wording.quote(key.get(j)))
        .collect(Collectors.joining(", "));
  }

  Formula formula() {
    return formula;
  }

  StatusRule status() {
    return status;
  }

  List<String> names() {
    return names;
  }

  int[] findIn(InputTable table) {
    return IntStream.range(0, names.size())
        .map(j -> table.indexOf(flag(j), names.get(j)))
        .toArray();
  }

  /** The marker and the covariates come before this index. */
  int statusIndex() {
    return statusIndex;
  }

  /** A row needs every cell before this index. */
  int idIndex() {
    return statusIndex + 1 + by.size();
  }

  private String flag(int index) {
    if (index <= formula.columns().size()) {
      return "--formula";
    }
    return index == statusIndex ? "--status" : index < idIndex() ? "--by" : "--id";
  }
}
