package io.robroc.inference;

import io.robroc.settings.Decimals;
import io.robroc.settings.Settings;
import java.io.Serializable;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The settings of a bootstrap.
 *
 * @param subsample the rows of a group that the bootstrap of a distributed fit works on
 */
public record Resampling(int draws, double level, boolean clustered, int subsample)
    implements Serializable {
  private static final int MAX_DRAWS = 100_000;

  /** Empty without {@code bootstrap}; the other settings are then refused, not ignored. */
  public static Optional<Resampling> read(Settings settings, boolean clustered) {
    int draws = settings.find("bootstrap", Settings.whole(0, MAX_DRAWS)).orElse(0);
    if (draws == 0) {
      Stream.of("level", "cluster", "subsample")
          .filter(settings::has)
          .findFirst()
          .ifPresent(
              key -> {
                throw settings.error(
                    key, "it concerns the intervals, and there are none. Add --bootstrap 1000.");
              });
      return Optional.empty();
    }
    Resampling resampling =
        new Resampling(
            draws,
            settings
                .find(
                    "level",
                    Settings.number(
                        level -> level >= 0.5 && level < 1,
                        "a level from 0.5 to below 1, such as 0.95"))
                .orElse(0.95),
            clustered,
            settings.find("subsample", Settings.whole(100, 30_000)).orElse(10_000));
    if (resampling.rank(draws, 2) < 1) {
      throw settings.error(
          "bootstrap",
          draws
              + " draws are too few for the level "
              + Decimals.exact(resampling.level)
              + ". Use at least "
              + (int) Math.ceil(2 / (1 - resampling.level) - 1 - 1e-9)
              + ", and better 1000.");
    }
    return Optional.of(resampling);
  }

  /** The rank, from the outside, of the draw that bounds one of so many tails. */
  int rank(int count, int tails) {
    return (int) ((count + 1) * (1 - level) / tails + 1e-9);
  }
}
