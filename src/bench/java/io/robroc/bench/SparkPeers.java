package io.robroc.bench;

import java.util.Arrays;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * Plain Spark jobs to be timed beside robroc. The arguments are the launcher's own main class, a
 * job, its input and its output.
 */
public final class SparkPeers {
  private SparkPeers() {}

  public static void main(String[] launched) {
    String[] args = Arrays.copyOfRange(launched, 1, launched.length);
    System.setProperty(
        "log4j2.configurationFile", "classpath:io/robroc/cli/log4j2-quiet.properties");
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .getOrCreate();
    switch (args[0]) {
      case "copy" -> spark.read().parquet(args[1]).write().parquet(args[2]);
      case "sum" -> numbers(spark, args[1]).groupBy().sum().write().parquet(args[2]);
      case "huber" -> huber(numbers(spark, args[1]));
      default -> throw new IllegalArgumentException(args[0]);
    }
    spark.stop();
  }

  private static Dataset<Row> numbers(SparkSession spark, String input) {
    return spark
        .read()
        .parquet(input)
        .withColumn("male", functions.col("sex").equalTo("M").cast("double"))
        .select("marker", "status", "age", "male", "bmi");
  }

  private static void huber(Dataset<Row> rows) {
    Dataset<Row> assembled =
        new VectorAssembler()
            .setInputCols(new String[] {"age", "male", "bmi"})
            .setOutputCol("features")
            .transform(rows);
    for (int status = 0; status < 2; status++) {
      System.out.println(
          new LinearRegression()
              .setLoss("huber")
              .setLabelCol("marker")
              .fit(assembled.filter("status = " + status))
              .coefficients());
    }
  }
}
