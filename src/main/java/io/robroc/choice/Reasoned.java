package io.robroc.choice;

/**
 * A value that was chosen, and why.
 *
 * @param <T> the type of the value
 */
record Reasoned<T>(T value, String reason) {}
