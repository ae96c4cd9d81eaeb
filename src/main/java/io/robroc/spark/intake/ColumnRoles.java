package io.robroc.spark.intake;

import io.robroc.formula.Formula;
import io.robroc.io.input.WantedColumns;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The input columns that an analysis reads, and what each is for. Their cells come in the order
 * marker, covariates, second marker, status, cohort key, subject, id.
 */
public final class ColumnRoles implements Serializable {
  static final int MARKER = 0;

  private final Formula formula;
  private final StatusRule status;
  private final List<String> by;
  private final @Nullable String id;
  private final List<String> names = new ArrayList<>();
  private final List<String> flags = new ArrayList<>();
  private final int statusIndex;
  private final int idIndex;

  /** The optional columns are by their flags' names: against, cluster and id. */
  public ColumnRoles(
      Formula formula, StatusRule status, List<String> by, Map<String, String> optional) {
    this.formula = formula;
    this.status = status;
    this.by = List.copyOf(by);
    id = optional.get("id");
    add("--formula", formula.marker());
    formula.columns().forEach(name -> add("--formula", name));
    Optional.ofNullable(optional.get("against")).ifPresent(name -> add("--against", name));
    statusIndex = names.size();
    add("--status", status.column());
    by.forEach(name -> add("--by", name));
    Optional.ofNullable(optional.get("cluster")).ifPresent(name -> add("--cluster", name));
    idIndex = names.size();
    if (id != null) {
      names.add(id);
      flags.add("--id");
    }
  }

  private void add(String flag, String name) {
    if (names.contains(name)) {
      throw InputException.usage(
          "the column "
              + Wording.quote(name)
              + " is named by "
              + flags.get(names.indexOf(name))
              + " and again by "
              + flag
              + ". A column has one role: remove it from one of them.");
    }
    names.add(name);
    flags.add(flag);
  }

  public List<String> by() {
    return by;
  }

  /** The id column, unless it is in the tables already in another role. */
  public Optional<String> id() {
    return Optional.ofNullable(id)
        .filter(name -> names.indexOf(name) >= keyEnd() || name.equals(status.column()));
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

  public WantedColumns wanted() {
    return new WantedColumns(
        names,
        flags,
        statusIndex,
        covariateEnd() < statusIndex ? Set.of(MARKER, covariateEnd()) : Set.of(MARKER));
  }

  /** The markers and the covariates come before this index. */
  int statusIndex() {
    return statusIndex;
  }

  /** A row needs every cell before this index. */
  int idIndex() {
    return idIndex;
  }

  /** The cohort's key lies between the status and this index; any subject is at it. */
  int keyEnd() {
    return statusIndex + 1 + by.size();
  }

  /** Any second marker is at this index. */
  int covariateEnd() {
    return 1 + formula.columns().size();
  }
}
