package io.robroc.examples;

import io.robroc.spark.ml.RobustRoc;
import java.io.IOException;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The pipeline of docs/reference/java.md. Its arguments are a CSV file and a new folder. */
public final class PipelineExample {
  private PipelineExample() {}

  public static void main(String[] args) throws IOException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> cohort =
        spark.read().option("header", true).option("inferSchema", true).csv(args[0]);
    System.out.println(score(cohort, args[1]).filter("positive").count() + " positive");
    spark.stop();
  }

  public static Dataset<Row> score(Dataset<Row> cohort, String folder) throws IOException {
    RobustRoc roc = new RobustRoc().setFormula("marker ~ age + sex").setStatusCol("status");
    roc.with(roc.fpf(), 0.05);
    PipelineModel fitted = new Pipeline().setStages(new PipelineStage[] {roc}).fit(cohort);
    fitted.save(folder);
    Dataset<Row> scores = PipelineModel.load(folder).transform(cohort);
    return scores;
  }
}
