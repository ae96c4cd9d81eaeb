package io.robroc.io.input;

import io.robroc.settings.InputException;

/**
 * The local engine has met work that it leaves to Spark. With {@code --engine auto} the job starts
 * again there.
 */
public final class NeedsSpark {
  public static final String CODE = "needs_spark";

  private NeedsSpark() {}

  public static InputException because(String work) {
    return new InputException(
        CODE, work + " needs Spark. Use --engine spark, or leave the choice to --engine auto.");
  }
}
