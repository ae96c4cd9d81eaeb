package io.robroc.spark;

import io.robroc.inference.Study;
import io.robroc.io.input.InputRequest;
import io.robroc.io.output.OutputRequest;
import io.robroc.report.ReportDetail;
import io.robroc.spark.intake.ColumnRoles;
import io.robroc.spark.intake.Strategy;
import java.util.Map;

/**
 * One run of {@code robroc fit}.
 *
 * @param settings every flag's value, for {@code run.json}
 */
public record FitRequest(
    InputRequest input,
    ColumnRoles roles,
    Study study,
    Strategy strategy,
    ReportDetail detail,
    OutputRequest output,
    Map<String, Object> settings) {}
