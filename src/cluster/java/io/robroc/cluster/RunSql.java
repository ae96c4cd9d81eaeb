package io.robroc.cluster;

import org.apache.spark.sql.SparkSession;

/**
 * Runs each argument as SQL, and prints its rows. One that starts with REPEAT runs until the
 * process is killed.
 */
public final class RunSql {
  private static final String REPEAT = "REPEAT ";

  private RunSql() {}

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    for (String statement : args) {
      while (statement.startsWith(REPEAT)) {
        spark.sql(statement.substring(REPEAT.length()));
        System.out.println("done");
      }
      spark.sql(statement).collectAsList().forEach(row -> System.out.println(row.mkString(" ")));
    }
    spark.stop();
  }
}
