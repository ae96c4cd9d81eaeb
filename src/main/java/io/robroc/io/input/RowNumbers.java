package io.robroc.io.input;

import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Turns a row's place in a partition into its position in the whole input, and that into words.
 *
 * @param starts the position, from 0, of each partition's first row
 * @param stride the positions that each row of the input takes
 */
public record RowNumbers(long[] starts, List<String> partitionFiles, boolean singleFile, int stride)
    implements Serializable {

  public static RowNumbers of(InputTable table, long[] partitionSizes, int stride) {
    long[] starts = new long[partitionSizes.length];
    for (int p = 1; p < starts.length; p++) {
      starts[p] = starts[p - 1] + partitionSizes[p - 1];
    }
    return new RowNumbers(starts, table.partitionFiles(), table.files().size() == 1, stride);
  }

  public long position(int partition, long index) {
    return starts[partition] + index;
  }

  /** The data row from 1; null unless the input is a single file. */
  public @Nullable Long rowNumber(long position) {
    return singleFile ? Long.valueOf(position / stride + 1) : null;
  }

  public String describe(long position) {
    if (singleFile || partitionFiles.isEmpty()) {
      return "data row " + (position / stride + 1);
    }
    int partition = starts.length - 1;
    while (starts[partition] > position) {
      partition--;
    }
    String file = partitionFiles.get(partition);
    long row = (position - starts[partitionFiles.indexOf(file)]) / stride + 1;
    return "data row " + row + " of " + Wording.quote(new Path(file).getName());
  }
}
