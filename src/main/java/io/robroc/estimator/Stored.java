package io.robroc.estimator;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a model file keeps of a fit: finite numbers, lists of them, booleans and text, by name. */
public record Stored(Map<String, Object> values) {
  public Stored() {
    this(new LinkedHashMap<>());
  }

  public Stored put(String name, Object value) {
    values.put(
        name, value instanceof double[] numbers ? Arrays.stream(numbers).boxed().toList() : value);
    return this;
  }

  public Stored putIfFinite(String name, double number) {
    return Double.isFinite(number) ? put(name, number) : this;
  }

  /** As big-endian doubles in base 64, which is shorter and quicker for many. */
  public Stored putPacked(String name, double[] numbers) {
    ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * numbers.length);
    buffer.asDoubleBuffer().put(numbers);
    return put(name, Base64.getEncoder().encodeToString(buffer.array()));
  }

  public <T> T get(String name, Class<T> type) {
    return type.cast(requireNonNull(values.get(name), name));
  }

  public double number(String name, double ifAbsent) {
    return values.get(name) instanceof Number number ? number.doubleValue() : ifAbsent;
  }

  /** None if the name is absent. */
  public double[] numbers(String name) {
    return values.get(name) instanceof List<?> list
        ? list.stream().mapToDouble(item -> ((Number) item).doubleValue()).toArray()
        : new double[0];
  }

  public double[] packed(String name) {
    DoubleBuffer buffer =
        ByteBuffer.wrap(Base64.getDecoder().decode(get(name, String.class))).asDoubleBuffer();
    double[] numbers = new double[buffer.remaining()];
    buffer.get(numbers);
    return numbers;
  }
}
