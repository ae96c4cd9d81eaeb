package io.robroc.io.input.files;

import java.io.Serializable;

/** What starts within a range of a file's bytes: lines of text, or Parquet row groups. */
public record FileRange(String file, long start, long length) implements Serializable {}
