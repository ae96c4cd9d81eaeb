package io.robroc.spark.score;

import io.robroc.io.Location;
import io.robroc.io.SharedValue;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputRequest;
import io.robroc.io.input.ParquetSource;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.model.ModelHeader;
import io.robroc.io.model.SavedModel;
import io.robroc.io.output.CsvExport;
import io.robroc.io.output.OutputRequest;
import io.robroc.io.output.ResultFolder;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * {@code robroc score}: applies a saved model to every row of the input.
 *
 * @param settings every flag's value, for {@code run.json}
 */
public record ScoreJob(
    String model,
    InputRequest input,
    Function<ModelHeader, Scoring.Choice> choice,
    OutputRequest output,
    Map<String, Object> settings) {
  private static final String TABLE = Scoring.TABLE.name();

  /**
   * What became of the rows.
   *
   * @param unscored the rows without a score, by their problem
   */
  public record Outcome(
      Map<String, String> detected,
      Scoring.Choice choice,
      long scored,
      long positive,
      long extrapolated,
      SortedMap<String, Long> unscored,
      List<Problem> warnings) {
    public long rows() {
      return scored + unscored.values().stream().mapToLong(Long::longValue).sum();
    }
  }

  public Outcome run(SparkSession spark) throws IOException {
    try (ResultFolder folder = ResultFolder.open(output, spark)) {
      SavedModel saved = SavedModel.open(model, spark.sparkContext().hadoopConfiguration());
      Scoring.Choice chosen = choice.apply(saved.header());
      spark.sparkContext().setJobDescription("Checking the input");
      Input table = Input.open(spark, input, Scoring.wanted(saved.header()));
      folder.requireApartFrom(table.files());
      folder.requireApartFrom(
          List.of(
              Location.parse("--model", model, spark.sparkContext().hadoopConfiguration())
                  .child(ModelFiles.FILE)
                  .path()
                  .toString()));
      Outcome outcome =
          table
              .explainingFaults(() -> write(spark, table, saved, chosen, folder))
              .outcome(chosen, table, saved.header().covariates());
      outcome.warnings().addAll(folder.csvWarning(TABLE, outcome.rows()).stream().toList());
      if (output.csv() && outcome.rows() <= CsvExport.MAX_ROWS) {
        spark.sparkContext().setJobDescription("Writing CSV");
        Dataset<Row> scores = Scoring.apply(table, saved, chosen);
        folder.add(CsvExport.convert(TABLE, scores, folder.workspace()));
        folder.joinCsv(TABLE, List.of(scores.columns()));
      }
      folder.keep(TABLE + ".parquet");
      folder.commit(List.of(), facts(outcome));
      return outcome;
    }
  }

  private static ScoreCounts write(
      SparkSession spark,
      Input table,
      SavedModel saved,
      Scoring.Choice chosen,
      ResultFolder folder) {
    Optional<ParquetSource> source = ParquetScoring.sourceFor(table, saved);
    if (source.isPresent()) {
      JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
      return new ParquetScoring(
              source.get(), SharedValue.of(context, new Scorers(saved, chosen)), folder.workspace())
          .run(context, folder);
    }
    spark.sparkContext().setJobDescription("Scoring");
    Dataset<Row> scores = Scoring.apply(table, saved, chosen);
    String written = folder.addTable(TABLE, scores);
    spark.sparkContext().setJobDescription("Counting");
    return ScoreCounts.of(spark.read().schema(scores.schema()).parquet(written));
  }

  private Map<String, Object> facts(Outcome outcome) {
    Map<String, Object> all = new TreeMap<>(settings);
    all.put("estimator", Wording.label(outcome.choice().estimator()));
    all.put("fpf", Decimals.exact(outcome.choice().fpf()));
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("command", "score");
    facts.put("settings", all);
    facts.put("input", outcome.detected());
    facts.put("warnings", outcome.warnings().stream().map(Problem::message).toList());
    facts.put("rows_read", outcome.rows());
    facts.put("rows_scored", outcome.scored());
    facts.put("rows_positive", outcome.positive());
    facts.put("rows_not_scored", outcome.unscored());
    return facts;
  }
}
