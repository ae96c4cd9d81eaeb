package io.robroc.io.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.Centiles;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.GroupDesign;
import io.robroc.analysis.GroupSummary;
import io.robroc.analysis.MeasuredRange;
import io.robroc.analysis.Panel;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Specification;
import io.robroc.estimator.Stored;
import io.robroc.formula.Covariate;
import io.robroc.formula.Design;
import io.robroc.formula.Formula;
import io.robroc.io.Json;
import io.robroc.io.Version;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Transform;
import io.robroc.sampling.Bounds;
import io.robroc.settings.InputException;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Owns the saved model's format, which docs/reference/model-format.md describes. */
final class ModelFormat {
  static final String COHORTS = "cohorts";
  private static final String FORMAT = "robroc-model";
  private static final int FORMAT_VERSION = 2;
  private static final TypeReference<Map<String, Object>> STATE = new TypeReference<>() {};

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
    if (!header.unfitted().isEmpty()) {
      node.set("unfitted", Json.MAPPER.valueToTree(header.unfitted()));
    }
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
          String.format(
              "the model has format version %s, and robroc %s reads up to version %s. Use the"
                  + " robroc that wrote it, or a later one.",
              version, Version.current(), FORMAT_VERSION));
    }
    requireIntact(node);
    return new ModelHeader(
        readAnalysis(node),
        elements(node.path("covariates"))
            .map(each -> new Covariate(each.path("name").asText(), texts(each.path("levels"))))
            .toList(),
        texts(node.path("by")),
        elements(node.path("unfitted")).map(ModelFormat::texts).collect(Collectors.toSet()),
        node.path("version").asText().matches("0\\.[12]\\..*"));
  }

  static ObjectNode cohort(List<String> key, CohortModel model) {
    ObjectNode node = Json.MAPPER.createObjectNode();
    node.set("key", Json.MAPPER.valueToTree(key));
    write(node, model, model.analysis().isAuto());
    if (Double.isFinite(model.measured().low())) {
      node.put("measured_from", model.measured().low());
    }
    if (Double.isFinite(model.measured().high())) {
      node.put("measured_to", model.measured().high());
    }
    Panel panel = model.panel();
    if (panel != null) {
      ArrayNode members = node.putArray("panel");
      for (Panel.Member member : panel.members()) {
        write(
            members
                .addObject()
                .put("weight", member.weight())
                .put("lowest", member.range().lower())
                .put("highest", member.range().upper()),
            member.model(),
            true);
      }
    }
    return JsonChecksum.add(node);
  }

  private static void write(ObjectNode node, CohortModel model, boolean withSettings) {
    node.put("transform", model.transform().label());
    if (withSettings) {
      node.put("version", Version.current())
          .set("settings", Json.MAPPER.valueToTree(model.analysis().modelSettings()));
    }
    for (Group group : model.analysis().groups()) {
      writeGroup(node.putObject(Wording.label(group)), model, group);
    }
  }

  static List<String> key(JsonNode cohort) {
    requireIntact(cohort);
    return texts(cohort.path("key"));
  }

  /** Reads a cohort whose {@link #key} has been read, and so checked. */
  static CohortModel readCohort(ModelHeader header, JsonNode node) {
    Analysis analysis = node.has("settings") ? readAnalysis(node) : header.analysis();
    MarkerScale scale = analysis.scale().with(Transform.parse(node.path("transform").asText()));
    ByGroup<JsonNode> stored =
        analysis.groupsOf(ByGroup.of(group -> node.path(Wording.label(group))));
    ByGroup<GroupDesign> groups =
        stored.each(
            group -> readGroup(analysis.formula(group), header.covariates(), stored.get(group)));
    Specification specification =
        new Specification(groups.map(GroupDesign::design), analysis.settings());
    Map<Estimator, FittedRoc> fits = new LinkedHashMap<>();
    for (Estimator estimator : analysis.estimators()) {
      fits.put(
          estimator,
          Estimators.restore(
              estimator,
              specification,
              stored.map(
                  group ->
                      new Stored(
                          Json.MAPPER.convertValue(
                              group.path("fits").path(estimator.name()), STATE)))));
    }
    return new CohortModel(
        analysis.with(scale),
        header.covariates(),
        groups.healthy(),
        groups.diseased(),
        fits,
        new MeasuredRange(
            node.path("measured_from").asDouble(Double.NEGATIVE_INFINITY),
            node.path("measured_to").asDouble(Double.POSITIVE_INFINITY)),
        node.has("panel")
            ? new Panel(
                elements(node.path("panel"))
                    .map(
                        member ->
                            new Panel.Member(
                                readCohort(header, member),
                                new Bounds(
                                    member.path("lowest").asDouble(),
                                    member.path("highest").asDouble()),
                                member.path("weight").asDouble()))
                    .toList())
            : null);
  }

  static JsonNode tree(String text) {
    try {
      return Json.MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      throw damaged("it is not valid JSON");
    }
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

  private static Analysis readAnalysis(JsonNode node) {
    Map<String, String> settings = new HashMap<>();
    node.path("settings")
        .fieldNames()
        .forEachRemaining(key -> settings.put(key, node.path("settings").path(key).asText()));
    requireKnown(settings, node.path("version").asText());
    return Analysis.read(Settings.ofFlags(settings));
  }

  private static void requireIntact(JsonNode node) {
    if (!JsonChecksum.isIntact(node)) {
      throw damaged("its content does not match its checksum");
    }
  }

  private static void writeGroup(ObjectNode node, CohortModel model, Group which) {
    List<Covariate> covariates = model.covariates();
    GroupDesign group = model.group(which);
    node.put("n", group.summary().count());
    ObjectNode ranges = node.putObject("ranges");
    ObjectNode levels = node.putObject("levels");
    for (int j = 0; j < covariates.size(); j++) {
      String name = covariates.get(j).name();
      if (covariates.get(j).isFactor()) {
        levels.set(name, Json.MAPPER.valueToTree(group.design().levels(j)));
      } else if (Double.isFinite(group.summary().lowest(j))) {
        ranges.putArray(name).add(group.summary().lowest(j)).add(group.summary().highest(j));
      }
    }
    node.set("terms", Json.MAPPER.valueToTree(group.design().terms()));
    node.set("knots", Json.MAPPER.valueToTree(group.design().knots()));
    ObjectNode fits = node.putObject("fits");
    model
        .fits()
        .forEach(
            (estimator, fit) ->
                fits.set(estimator.name(), Json.MAPPER.valueToTree(fit.state(which).values())));
  }

  private static GroupDesign readGroup(Formula formula, List<Covariate> covariates, JsonNode node) {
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

    Map<String, double[]> knots = new TreeMap<>();
    node.path("knots")
        .fieldNames()
        .forEachRemaining(label -> knots.put(label, numbers(node.path("knots").path(label))));
    return new GroupDesign(summary, new Design(formula, covariates, summary.levels(), knots));
  }

  /** To pass over a setting, or an estimator, would give other numbers without a word. */
  private static void requireKnown(Map<String, String> settings, String writer) {
    settings.forEach(
        (name, text) -> {
          Optional<Setting<?>> known =
              SettingGroup.join(
                      AnalysisSettings.shapingModels(), List.of(Centiles.SETTING, Panel.MARKERS))
                  .stream()
                  .filter(setting -> setting.name().equals(name))
                  .findFirst();
          if (known.isEmpty() || !known.get().accepts(text)) {
            throw new InputException(
                "newer_model",
                "the model " + Version.lacks(known.isEmpty() ? name : name + " = " + text, writer));
          }
        });
  }

  private static double[] numbers(JsonNode array) {
    return elements(array).mapToDouble(JsonNode::asDouble).toArray();
  }
}
