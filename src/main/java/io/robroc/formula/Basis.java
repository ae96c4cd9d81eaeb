package io.robroc.formula;

import io.robroc.data.Rows;
import java.io.Serializable;

/** Columns that are functions of one number, and of what a group's rows have shown of it. */
interface Basis extends Serializable {
  int columns();

  /** What the model keeps: knots, or centres and lengths. */
  double[] knots(Rows rows, Rows.Values values, String label);

  double[][] basis(double[] values, double[] knots);
}
