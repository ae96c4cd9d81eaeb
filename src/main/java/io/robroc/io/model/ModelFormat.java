package io.robroc.io.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.GridRequest;
import io.robroc.analysis.GroupModel;
import io.robroc.analysis.GroupSummary;
import io.robroc.data.Tally;
import io.robroc.distribution.RejectionLimits;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.distribution.Weighting;
import io.robroc.formula.Covariate;
import io.robroc.formula.Design;
import io.robroc.formula.Formula;
import io.robroc.io.output.Json;
import io.robroc.io.output.Version;
import io.robroc.regression.RegressionFit;
import io.robroc.regression.ScaleModel;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.GroupFit;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Transform;
import io.robroc.settings.InputException;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Owns the saved model's format, which docs/tables.md describes. */
final class ModelFormat {
  static final String COHORTS = "cohorts";
  private static final String FORMAT = "robroc-model";
  private static final int FORMAT_VERSION = 1;

  private ModelFormat() {}

  static ObjectNode header(ModelHeader header) {
    ObjectNode node =
        Json.MAPPER
            .createObjectNode()
            .put("format", FORMAT)
            .put("format_version", FORMAT_VERSION)
            .put("version", Version.current());
    node.set("settings", Json.MAPPER.valueToTree(header.analysis().modelSettings()));
    node.set("by", Json.MAPPER.valueToTree(header.by()));
    ArrayNode covariates = node.putArray("covariates");
    for (Covariate covariate : header.covariates()) {
      covariates
          .addObject()
          .put("name", covariate.name())
          .set("levels", Json.MAPPER.valueToTree(covariate.levels()));
    }
    return node;
  }

  static ModelHeader readHeader(JsonNode node) {
    if (!node.path("format").asText().equals(FORMAT)) {
      throw damaged("it is not a robroc model, or is cut short");
    }
    int version = node.path("format_version").asInt();
    if (version > FORMAT_VERSION) {
      throw new InputException(
          "newer_model",
          "the model has format version "
              + version
              + ", and robroc "
              + Version.current()
              + " reads up to version "
              + FORMAT_VERSION
              + ". Use the robroc that wrote it, or a later one.");
    }
    requireIntact(node);
    Map<String, String> settings = new HashMap<>();
    node.path("settings")
        .fieldNames()
        .forEachRemaining(key -> settings.put(key, node.path("settings").path(key).asText()));
    return new ModelHeader(
        Analysis.read(Settings.ofFlags(settings), GridRequest.parse(List.of()), 0),
        elements(node.path("covariates"))
            .map(each -> new Covariate(each.path("name").asText(), texts(each.path("levels"))))
            .toList(),
        texts(node.path("by")));
  }

  static ObjectNode cohort(List<String> key, CohortModel model) {
    ObjectNode node = Json.MAPPER.createObjectNode();
    node.set("key", Json.MAPPER.valueToTree(key));
    node.put("transform", model.analysis().scale().transform().label());
    for (Group group : Group.values()) {
      writeGroup(node.putObject(Wording.label(group)), model.covariates(), model.group(group));
    }
    return JsonChecksum.add(node);
  }

  static List<String> key(JsonNode cohort) {
    requireIntact(cohort);
    return texts(cohort.path("key"));
  }

  /** Reads a cohort whose {@link #key} has been read, and so checked. */
  static CohortModel readCohort(ModelHeader header, JsonNode node) {
    MarkerScale scale =
        new MarkerScale(
            Transform.parse(node.path("transform").asText()),
            header.analysis().scale().direction());
    return new CohortModel(
        header.analysis().with(scale),
        header.covariates(),
        readGroup(header, node.path("healthy")),
        readGroup(header, node.path("diseased")));
  }

  static InputException damaged(String cause) {
    return new InputException(
        "damaged_model",
        "the model is damaged: " + cause + ". Restore it from a copy, or fit it again.");
  }

  static Stream<JsonNode> elements(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false);
  }

  static List<String> texts(JsonNode array) {
    return elements(array).map(JsonNode::asText).toList();
  }

  private static void requireIntact(JsonNode node) {
    if (!JsonChecksum.isIntact(node)) {
      throw damaged("its content does not match its checksum");
    }
  }

  private static void writeGroup(ObjectNode node, List<Covariate> covariates, GroupModel group) {
    node.put("n", group.summary().count());
    ObjectNode ranges = node.putObject("ranges");
    ObjectNode levels = node.putObject("levels");
    for (int j = 0; j < covariates.size(); j++) {
      String name = covariates.get(j).name();
      if (covariates.get(j).isFactor()) {
        levels.set(name, Json.MAPPER.valueToTree(group.design().levels(j)));
      } else {
        ranges.putArray(name).add(group.summary().lowest(j)).add(group.summary().highest(j));
      }
    }
    node.set("terms", Json.MAPPER.valueToTree(group.design().terms()));
    node.set("knots", Json.MAPPER.valueToTree(group.design().knots()));
    ObjectNode fits = node.putObject("fits");
    group
        .fits()
        .forEach((estimator, fit) -> writeFit(fits.putObject(Wording.label(estimator)), fit));
  }

  private static GroupModel readGroup(ModelHeader header, JsonNode node) {
    List<Covariate> covariates = header.covariates();
    List<double[]> seen =
        covariates.stream()
            .map(
                covariate ->
                    covariate.isFactor()
                        ? texts(node.path("levels").path(covariate.name())).stream()
                            .mapToDouble(covariate.levels()::indexOf)
                            .toArray()
                        : numbers(node.path("ranges").path(covariate.name())))
            .toList();
    GroupSummary summary = GroupSummary.ofExtent(covariates, node.path("n").asLong(), seen);
    Formula formula = header.analysis().formula();
    Map<String, double[]> knots = new TreeMap<>();
    node.path("knots")
        .fieldNames()
        .forEachRemaining(label -> knots.put(label, numbers(node.path("knots").path(label))));
    Design design = new Design(formula, covariates, summary.levels(), knots);
    Map<Estimator, GroupFit> fits = new EnumMap<>(Estimator.class);
    for (Estimator estimator : header.analysis().method().estimators()) {
      fits.put(
          estimator, readFit(formula, design, node.path("fits").path(Wording.label(estimator))));
    }
    return new GroupModel(summary, design, fits);
  }

  private static void writeFit(ObjectNode node, GroupFit fit) {
    RegressionFit regression = fit.regression();
    ResidualDistribution residuals = fit.residuals();
    Arrays.stream(regression.coefficients()).forEach(node.putArray("coefficients")::add);
    node.put("scale", regression.scale())
        .put("converged", regression.converged())
        .put("iterations", regression.iterations());
    if (!regression.scaleModel().isConstant()) {
      Arrays.stream(regression.scaleModel().slopes()).forEach(node.putArray("scale_slopes")::add);
      Arrays.stream(regression.scaleModel().centres()).forEach(node.putArray("scale_centres")::add);
    }
    RejectionLimits limits = residuals.limits();
    Map<String, Double> cutoffs =
        limits.equals(RejectionLimits.around(residuals.cutoff()))
            ? Map.of("cutoff", residuals.cutoff())
            : new TreeMap<>(
                Map.of(
                    "cutoff_centre",
                    limits.centre(),
                    "cutoff_below",
                    limits.below(),
                    "cutoff_above",
                    limits.above()));
    cutoffs.entrySet().stream()
        .filter(entry -> Double.isFinite(entry.getValue()))
        .forEach(entry -> node.put(entry.getKey(), entry.getValue()));
    node.put("weights", Wording.label(residuals.weighting()));
    Tally tally = residuals.tally();
    node.put("residuals", encode(tally.values()));
    if (tally.total() > tally.size()) {
      Arrays.stream(tally.counts()).forEach(node.putArray("counts")::add);
    }
  }

  private static GroupFit readFit(Formula formula, Design design, JsonNode node) {
    double[] values = decode(node.path("residuals").asText());
    long[] counts = new long[values.length];
    Arrays.setAll(counts, i -> node.path("counts").path(i).asLong(1));
    double cutoff = node.path("cutoff").asDouble(Double.POSITIVE_INFINITY);
    return new GroupFit(
        new RegressionFit(
            formula.mean(),
            numbers(node.path("coefficients")),
            node.path("scale").asDouble(),
            new ScaleModel(
                design.meanColumns(),
                numbers(node.path("scale_slopes")),
                numbers(node.path("scale_centres"))),
            node.path("converged").asBoolean(),
            node.path("iterations").asInt()),
        new ResidualDistribution(
            new Tally(values, counts),
            new RejectionLimits(
                node.path("cutoff_centre").asDouble(0),
                node.path("cutoff_below").asDouble(cutoff),
                node.path("cutoff_above").asDouble(cutoff)),
            Settings.constant(node.path("weights").asText(), Weighting.class)));
  }

  private static double[] numbers(JsonNode array) {
    return elements(array).mapToDouble(JsonNode::asDouble).toArray();
  }

  private static String encode(double[] values) {
    ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * values.length);
    buffer.asDoubleBuffer().put(values);
    return Base64.getEncoder().encodeToString(buffer.array());
  }

  private static double[] decode(String text) {
    ByteBuffer buffer = ByteBuffer.wrap(Base64.getDecoder().decode(text));
    double[] values = new double[buffer.remaining() / Double.BYTES];
    buffer.asDoubleBuffer().get(values);
    return values;
  }
}
