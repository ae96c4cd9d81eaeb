package io.robroc.io;

import org.apache.hadoop.conf.Configuration;

/** Hadoop's configuration before Spark has started. */
public final class DriverHadoop {
  private static final String PREFIX = "spark.hadoop.";

  private DriverHadoop() {}

  /** For local files alone. */
  public static Configuration none() {
    return new Configuration(false);
  }

  /** The cluster's files, and what spark-submit was given for Hadoop. */
  public static Configuration configuration() {
    Configuration hadoop = new Configuration();
    System.getProperties().stringPropertyNames().stream()
        .filter(key -> key.startsWith(PREFIX))
        .forEach(key -> hadoop.set(key.substring(PREFIX.length()), System.getProperty(key)));
    return hadoop;
  }
}
