package io.robroc.formula;

import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;

/** The text of a formula or an expression, for errors that point into it. */
record FormulaText(String text) implements Serializable {

  InputException error(int position, String complaint) {
    int from = Math.max(0, position - 60);
    int to = Math.min(text.length(), position + 30);
    return InputException.usage(
        String.format(
            "%s See position %s:\n  %s\n  %s^",
            complaint,
            position + 1,
            Wording.printable(text.substring(from, to).replaceAll("\\s", " ")),
            " ".repeat(position - from)));
  }
}
