package io.robroc.spark;

import io.robroc.inference.Study;
import io.robroc.io.input.InputRequest;
import io.robroc.io.output.OutputRequest;
import io.robroc.report.Detail;
import io.robroc.spark.intake.Roles;
import io.robroc.spark.intake.Strategy;
import java.util.Map;

/**
 * One run of {@code robroc fit}.
 *
 * @param settings every flag's value, for {@code run.json}
 */
public record FitRequest(
    InputRequest input,
    Roles roles,
    Study study,
    Strategy strategy,
    Detail detail,
    OutputRequest output,
    Map<String, Object> settings) {}
