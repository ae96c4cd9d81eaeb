package io.robroc.io.input.grid;

import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.faults.MalformedRowException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a row of subtotals or means among the data, which would pass for a subject.
 *
 * @param columns those that name the subjects, and are not wanted
 */
public record SummaryRows(int[] columns) implements Serializable {
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?iu)(\\p{L}+ )?((sub-?)?totals?|mean|average|median|std\\.?"
              + " ?dev|summe|mittelwert|moyenne)( \\p{L}+)?[.:]?");

  /** Takes the cell of one of the columns. */
  public static void refuse(@Nullable Object cell) {
    if (cell instanceof String text && SUMMARY.matcher(Cells.trim(text)).matches()) {
      throw new MalformedRowException(
          "has "
              + Wording.quote(text)
              + " where the others name a subject, so it seems to sum some of them up. Remove such"
              + " rows, or choose the rows by that column with --where.");
    }
  }
}
