package io.robroc.choice;

import io.robroc.settings.Wording;
import java.io.Serializable;

/**
 * One row of the {@code choices} table.
 *
 * @param setting a flag without its dashes
 * @param value as that flag takes it
 */
public record Choice(String setting, String value, String reason) implements Serializable {
  static final String GIVEN = "as given";

  public boolean isGiven() {
    return reason.equals(GIVEN);
  }

  /** As a shell takes it. */
  public String flag() {
    return Wording.flag(setting, value);
  }
}
