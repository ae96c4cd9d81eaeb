package io.robroc.spark.ml;

import io.robroc.analysis.AnalysisSettings;
import io.robroc.settings.Setting;
import io.robroc.settings.Setting.Trait;
import io.robroc.settings.Settings;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.text.CaseUtils;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/** Pipeline parameters that hold what the flags of the same meaning would. */
final class SettingParams {
  /** Those that are not their setting's name in camel case. */
  private static final Map<String, String> RENAMED =
      Map.of(
          "status",
          "statusCol",
          "by",
          "byCols",
          "id",
          "idCol",
          "marker-names",
          "markerNamesCol",
          "transform",
          "markerTransform");

  private SettingParams() {}

  /** In the order of their names, as Spark has them. */
  static Param<?>[] of(Params stage, List<Setting<?>> settings) {
    return settings.stream()
        .map(setting -> param(stage, setting))
        .sorted(Comparator.comparing(Param::name))
        .toArray(Param<?>[]::new);
  }

  /** The parameters of a stage that are set, as some settings. */
  static Settings read(Params stage, List<Setting<?>> settings) {
    Map<String, List<String>> texts = new HashMap<>();
    Map<String, String> places = new HashMap<>();
    for (Setting<?> setting : settings) {
      Param<Object> param = stage.getParam(name(setting));
      places.put(setting.name(), "the parameter " + param.name());
      if (stage.isDefined(param)) {
        Object value = stage.getOrDefault(param);
        texts.put(
            setting.name(),
            value instanceof String[] several ? List.of(several) : List.of(value.toString()));
      }
    }
    return new Settings(texts, places, "the parameter ");
  }

  private static String name(Setting<?> setting) {
    return setting.equals(AnalysisSettings.FPF)
        ? "curveFpf"
        : RENAMED.getOrDefault(setting.name(), CaseUtils.toCamelCase(setting.name(), false, '-'));
  }

  private static Param<?> param(Params stage, Setting<?> setting) {
    String uid = stage.uid();
    String name = name(setting);
    if (setting.is(Trait.NUMBER)) {
      return new DoubleParam(uid, name, setting.help());
    }
    if (setting.is(Trait.WHOLE)) {
      return new LongParam(uid, name, setting.help());
    }
    if (setting.is(Trait.SWITCH)) {
      return new BooleanParam(uid, name, setting.help());
    }
    return setting.is(Trait.REPEATED) && !setting.is(Trait.SINGLE_IN_STAGES)
        ? new StringArrayParam(stage, name, setting.help())
        : new Param<String>(uid, name, setting.help());
  }
}
