package io.robroc.intake;

import io.robroc.io.input.RowNumbers;
import java.io.Serializable;

/** Something met at a row, which is counted from 0 within its partition. */
record LocatedText(int partition, long index, String text) implements Serializable {

  String place(RowNumbers numbers) {
    return numbers.describe(numbers.position(partition, index));
  }
}
