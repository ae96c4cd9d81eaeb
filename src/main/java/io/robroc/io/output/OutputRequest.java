package io.robroc.io.output;

/** Where a command's result goes, and how. */
public record OutputRequest(String path, boolean overwrite, boolean csv) {}
