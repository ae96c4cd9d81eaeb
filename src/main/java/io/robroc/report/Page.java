package io.robroc.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.robroc.estimator.Estimators;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the template shows: words first, and then the figures that a script draws from the data.
 *
 * @param kind the name of that script
 * @param methods a paragraph for a paper; empty for none
 */
public record Page(
    String kind,
    String title,
    List<String> paragraphs,
    List<String> warnings,
    String methods,
    Map<String, ?> figures,
    Page.Provenance provenance) {
  public static final String FILE = "report.html";

  /**
   * The command that made a result, with every flag that has a value; and the call in R, if one ran
   * it.
   */
  public record Provenance(
      String command, Map<String, Object> settings, String version, String call) {}

  public String html() {
    StringOutput output = new StringOutput();
    TemplateEngine.createPrecompiled(
            null, ContentType.Html, Page.class.getClassLoader(), "io.robroc.report.generated")
        .render("page.jte", this, output);
    return output.toString();
  }

  public String style() {
    return resource("style.css");
  }

  public String script() {
    return String.join(
        "\n",
        resource("/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js"),
        resource("page.js"),
        resource("charts.js"),
        resource("surface.js"),
        resource("dots.js"),
        resource("slices.js"),
        resource(kind + ".js"));
  }

  /** JSON in which no text can end its script element. */
  public String data() {
    Map<String, Object> all = new LinkedHashMap<>(figures);
    all.put("offered", Estimators.names(Estimators.all()));
    try {
      return new ObjectMapper().writeValueAsString(all).replace("<", "\\u003c");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As a shell takes it, or R. */
  public String command() {
    if (!provenance.call.isEmpty()) {
      return provenance.call;
    }
    StringBuilder line = new StringBuilder("robroc " + provenance.command);
    provenance.settings.forEach(
        (flag, setting) -> {
          for (Object value : setting instanceof List<?> values ? values : List.of(setting)) {
            if (!Boolean.FALSE.equals(value)) {
              line.append(' ')
                  .append(
                      value instanceof Boolean
                          ? "--" + flag
                          : Wording.flag(flag, value.toString()));
            }
          }
        });
    return line + " --output DIR";
  }

  public String footer() {
    return String.format(
        "robroc %s, seed %s. The method is that of Bianco, Boente and González-Manteiga (2022)."
            + " Charts by Apache ECharts.",
        provenance.version, provenance.settings.get("seed"));
  }

  private static String resource(String name) {
    try (InputStream stream = requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
