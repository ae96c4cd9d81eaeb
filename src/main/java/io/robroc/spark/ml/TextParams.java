package io.robroc.spark.ml;

import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/** Pipeline parameters that hold what the flags of the same meaning would. */
final class TextParams {
  private TextParams() {}

  static <T> Optional<T> find(Params stage, Param<T> param) {
    return stage.isDefined(param) ? Optional.of(stage.getOrDefault(param)) : Optional.empty();
  }

  /** The parameters that are set, by the names of their flags. */
  static Settings settings(Params stage) {
    Map<String, String> texts = new HashMap<>();
    for (Param<?> param : stage.params()) {
      find(stage, param)
          .ifPresent(
              value ->
                  texts.put(
                      Wording.lower(param.name().replaceAll("[A-Z]", "-$0")), value.toString()));
    }
    return new Settings(texts, key -> "the parameter " + key);
  }
}
