package io.robroc.table;

import io.robroc.simulation.SyntheticCohort;

/** The table that {@code generate} writes. */
public final class SyntheticTable extends Table<SyntheticCohort.Subject> {
  public SyntheticTable() {
    super("cohort", "synthetic subject");
    count("id", "From 1", SyntheticCohort.Subject::id);
    text("site", "`S` and its number", SyntheticCohort.Subject::site);
    number("age", "In years", SyntheticCohort.Subject::age);
    text("sex", "`F` or `M`", SyntheticCohort.Subject::sex);
    number("bmi", "The body mass index", SyntheticCohort.Subject::bmi);
    count("status", "1 for the diseased, 0 for the healthy", subject -> subject.diseased() ? 1 : 0);
    number("marker", "With any gross error", SyntheticCohort.Subject::marker);
  }
}
