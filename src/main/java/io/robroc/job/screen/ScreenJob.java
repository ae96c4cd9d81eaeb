package io.robroc.job.screen;

import io.robroc.intake.ColumnRoles;
import io.robroc.intake.RowCounts;
import io.robroc.io.input.Engine;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputRequest;
import io.robroc.io.output.OutputRequest;
import io.robroc.io.output.ResultFolder;
import io.robroc.markers.Ranked;
import io.robroc.report.Page;
import io.robroc.report.ReportDetail;
import io.robroc.report.ScreenReport;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.table.ScreenTables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code robroc screen}: screens the input's markers and commits the result. */
public record ScreenJob(
    Screen screen, InputRequest input, ReportDetail detail, OutputRequest output) {
  /** What a finished run has to say. */
  public record Outcome(Map<String, String> detected, List<String> warnings, ScreenReport report) {}

  public static List<Setting<?>> settings() {
    return OutputRequest.after(
        SettingGroup.join(
            Screen.settings(), List.of(ReportDetail.SETTING), InputRequest.SETTINGS.list()));
  }

  public static ScreenJob read(Settings settings) {
    return new ScreenJob(
        Screen.read(settings),
        InputRequest.read(settings),
        settings.get(ReportDetail.SETTING),
        OutputRequest.read(settings, settings()));
  }

  public Outcome run(Engine engine) throws IOException {
    try (ResultFolder folder = ResultFolder.open(output, engine)) {
      Screen.Found found = screen.run(engine, wanted -> Input.open(engine, input, wanted));
      folder.requireApartFrom(found.input().table().files());
      ScreenTables tables = found.tables();
      folder.add(
          folder
              .workspace()
              .write(
                  writer -> {
                    found.rows().forEach(row -> writer.write(tables.markers(), row));
                    found.notices().forEach(notice -> writer.write(tables.problems(), notice));
                  }));
      List<String> warnings = new ArrayList<>(found.warnings(ReportDetail.FULL));
      folder.csvWarnings(tables.all()).forEach(warning -> warnings.add(warning.message()));
      ColumnRoles roles = ColumnRoles.read(screen.study(), screen.given());
      Map<String, List<List<Ranked>>> cohorts = new LinkedHashMap<>();
      found.cohorts().forEach((key, lists) -> cohorts.put(roles.describe(key), lists));
      RowCounts counts = found.intake().counts();
      ScreenReport report =
          new ScreenReport(
              screen.study(),
              screen.level(),
              cohorts,
              found.errors().size(),
              counts.usable() - found.unfitted(),
              counts.read());
      if (detail != ReportDetail.NONE) {
        folder.writeText(
            Page.FILE,
            report
                .page(
                    detail == ReportDetail.FULL ? warnings : found.warnings(detail),
                    folder.provenance("screen"))
                .html());
      }
      folder.commit("screen", tables.all(), facts(found, report));
      return new Outcome(found.input().detected(), warnings, report);
    }
  }

  private static Map<String, Object> facts(Screen.Found found, ScreenReport report) {
    RowCounts counts = found.intake().counts();
    Map<String, Long> leftOut = counts.leftOut();
    leftOut.put("marker_not_fitted", found.unfitted());
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("input", found.input().detected());
    facts.put("healthy_status", found.intake().schema().status().healthy());
    facts.put("diseased_status", found.intake().schema().status().diseased());
    facts.put("rows_read", counts.read() / counts.stride());
    facts.put("values_read", counts.read());
    facts.put("values_used", report.valuesUsed());
    facts.put("values_left_out", leftOut);
    facts.put("markers_fitted", report.fitted());
    facts.put("markers_not_fitted", report.failed());
    return facts;
  }
}
