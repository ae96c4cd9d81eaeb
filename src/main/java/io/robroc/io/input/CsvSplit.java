package io.robroc.io.input;

import java.io.Serializable;

/** The lines of a file that start within a range of bytes. */
record CsvSplit(String file, long start, long length) implements Serializable {}
