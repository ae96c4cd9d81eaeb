package io.robroc.formula;

import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;

/** The settings that make a {@link Formula}. */
public final class FormulaSettings {
  public static final SettingGroup GROUP = new SettingGroup();
  public static final Setting<String> FORMULA =
      GROUP
          .text("formula", "FORMULA", "In R's notation, such as 'marker ~ age * sex'.")
          .required("'marker ~ age'")
          .writtenAs(String::strip);
  public static final Setting<Parameters> START =
      GROUP
          .of(
              "start",
              "NAME=VALUE,...",
              "Makes the formula nonlinear in these parameters, as in 'marker ~ a * exp(b * age)'"
                  + " with a=1,b=0.",
              Parameters::parse)
          .writtenAs(Parameters::text);
  public static final Setting<String> SCALE_FORMULA =
      GROUP
          .text(
              "scale-formula",
              "FORMULA",
              "Lets the log of the scale follow covariates, as in '~ age'.")
          .writtenAs(String::strip);

  public static final Setting<String> DISEASED =
      GROUP
          .text(
              "formula-diseased",
              "FORMULA",
              "The right side for the diseased, as in '~ age + stage'. The healthy may lack its"
                  + " further covariates.")
          .writtenAs(String::strip);

  private FormulaSettings() {}

  public static Formula read(Settings settings) {
    Parameters parameters = settings.find(START).orElse(Parameters.NONE);
    Formula mean = settings.get(FORMULA, text -> Formula.parse(text, parameters));
    Formula scaled = settings.find(SCALE_FORMULA, mean::withScale).orElse(mean);
    return settings.find(DISEASED, scaled::withDiseased).orElse(scaled);
  }
}
