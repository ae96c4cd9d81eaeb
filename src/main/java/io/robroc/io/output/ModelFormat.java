package io.robroc.io.output;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.GroupModel;
import io.robroc.formula.Covariate;
import io.robroc.residuals.ResidualDistribution;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.GroupFit;
import io.robroc.text.Wording;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Owns the saved model's format, which docs/tables.md describes. */
public final class ModelFormat {
  private static final String FORMAT = "robroc-model";
  private static final int FORMAT_VERSION = 1;
  private static final String FILE = "model.json";
  private static final String FOLDER = "model";

  /** More cohorts than this stay in the files that the tasks wrote. */
  private static final int MAX_INLINE_COHORTS = 100;

  private ModelFormat() {}

  /** Called in a task; the key holds the cohort's values of the {@code --by} columns. */
  public static void writeCohort(PartWriter writer, List<String> key, CohortModel model)
      throws IOException {
    Json.writeLine(
        writer.nextLine(FOLDER, "jsonl"),
        json -> {
          json.writeObjectField("key", key);
          json.writeStringField("transform", model.analysis().scale().transform().label());
          for (Group group : Group.values()) {
            json.writeObjectFieldStart(Wording.label(group));
            writeGroup(json, model.covariates(), model.group(group));
            json.writeEndObject();
          }
        });
  }

  /** Called on the driver, once the folder has taken the tasks' parts. */
  public static void write(
      ResultFolder folder, Analysis analysis, List<Covariate> covariates, List<String> by)
      throws IOException {
    List<Part> parts = folder.partsOf(FOLDER);
    long cohorts = parts.stream().mapToLong(Part::rows).sum();
    Json.writeFile(
        folder.newFile(FILE),
        json -> {
          writeHeader(json, analysis, covariates, by);
          json.writeNumberField("cohort_count", cohorts);
          if (cohorts > MAX_INLINE_COHORTS) {
            json.writeStringField("cohort_folder", FOLDER);
            folder.keep(FOLDER);
            return;
          }
          json.writeArrayFieldStart("cohorts");
          for (Part part : parts) {
            try (JsonParser lines = Json.MAPPER.createParser(folder.locate(part).open())) {
              while (lines.nextToken() != null) {
                json.copyCurrentStructure(lines);
              }
            }
          }
          json.writeEndArray();
        });
  }

  private static void writeHeader(
      JsonGenerator json, Analysis analysis, List<Covariate> covariates, List<String> by)
      throws IOException {
    json.writeStringField("format", FORMAT);
    json.writeNumberField("format_version", FORMAT_VERSION);
    json.writeStringField("version", Version.current());
    json.writeObjectField("settings", analysis.modelSettings());
    json.writeObjectField("by", by);
    json.writeArrayFieldStart("covariates");
    for (Covariate covariate : covariates) {
      json.writeStartObject();
      json.writeStringField("name", covariate.name());
      json.writeStringField("type", covariate.isFactor() ? "factor" : "numeric");
      if (covariate.isFactor()) {
        json.writeObjectField("levels", covariate.levels());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeGroup(JsonGenerator json, List<Covariate> covariates, GroupModel group)
      throws IOException {
    json.writeNumberField("n", group.profile().count());
    Map<String, List<Double>> ranges = new LinkedHashMap<>();
    Map<String, List<String>> levels = new LinkedHashMap<>();
    for (int j = 0; j < covariates.size(); j++) {
      String name = covariates.get(j).name();
      if (covariates.get(j).isFactor()) {
        levels.put(name, group.design().levels(j));
      } else {
        ranges.put(name, List.of(group.profile().lowest(j), group.profile().highest(j)));
      }
    }
    json.writeObjectField("ranges", ranges);
    json.writeObjectField("levels", levels);
    json.writeObjectField("terms", group.design().terms());
    json.writeObjectFieldStart("fits");
    for (Map.Entry<Estimator, GroupFit> fit : group.fits().entrySet()) {
      json.writeObjectFieldStart(Wording.label(fit.getKey()));
      writeFit(json, fit.getValue());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void writeFit(JsonGenerator json, GroupFit fit) throws IOException {
    ResidualDistribution residuals = fit.residuals();
    json.writeObjectField("coefficients", fit.regression().coefficients());
    json.writeNumberField("scale", fit.regression().scale());
    json.writeBooleanField("converged", fit.regression().converged());
    json.writeNumberField("iterations", fit.regression().iterations());
    json.writeObjectField(
        "cutoff", Double.isFinite(residuals.cutoff()) ? residuals.cutoff() : null);
    json.writeStringField("weights", Wording.label(residuals.weighting()));
    json.writeObjectField("residuals", residuals.tally().values());
    json.writeObjectField("counts", residuals.tally().counts());
  }
}
