package io.robroc.regression;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Rows;

/**
 * The Gram matrix of the rows scaled to length 1. It has the rank of the design, and no far row can
 * swamp the others in it.
 */
final class NormalisedGram implements Accumulator<NormalisedGram> {
  private final Gram gram;

  NormalisedGram(int width) {
    gram = new Gram(width);
  }

  @Override
  public void add(Block block) {
    gram.add(block.columns(), inverseSquaredLengths(block), new double[block.size()]);
  }

  @Override
  public void merge(NormalisedGram other) {
    gram.add(1, other.gram);
  }

  Cholesky decompose() {
    return gram.decompose();
  }

  /** Each row's leverage: about {@code 1 / m} where m rows alone determine some coefficient. */
  Rows.Values leverages() {
    Gram total = gram;
    return block -> {
      Cholesky inverse = total.decompose();
      double[] leverages = inverseSquaredLengths(block);
      for (int i = 0; i < leverages.length; i++) {
        leverages[i] *= leverages[i] == 0 ? 0 : inverse.inverseForm(block.row(i));
      }
      return leverages;
    };
  }

  private static double[] inverseSquaredLengths(Block block) {
    double[] squares = new double[block.size()];
    for (double[] column : block.columns()) {
      for (int i = 0; i < squares.length; i++) {
        squares[i] += column[i] * column[i];
      }
    }
    for (int i = 0; i < squares.length; i++) {
      squares[i] = squares[i] > 0 ? 1 / squares[i] : 0;
    }
    return squares;
  }
}
