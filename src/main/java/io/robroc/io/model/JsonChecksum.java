package io.robroc.io.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32;

/** A checksum of a JSON object's content, which survives a change of layout or of line ends. */
final class JsonChecksum {
  private static final String KEY = "checksum";

  private JsonChecksum() {}

  static ObjectNode add(ObjectNode node) {
    return node.put(KEY, checksum(node));
  }

  static boolean isIntact(JsonNode node) {
    return node.isObject() && node.path(KEY).asText().equals(checksum(node));
  }

  private static String checksum(JsonNode node) {
    CRC32 crc = new CRC32();
    // A header's cohorts have checksums of their own.
    names(node).stream()
        .filter(name -> !name.equals(KEY) && !name.equals(ModelFormat.COHORTS))
        .forEach(name -> update(crc, name, node.get(name)));
    return Long.toHexString(crc.getValue());
  }

  private static void update(CRC32 crc, String name, JsonNode node) {
    crc.update(name.getBytes(StandardCharsets.UTF_8));
    if (node.isObject()) {
      names(node).forEach(field -> update(crc, field, node.get(field)));
    } else if (node.isArray()) {
      node.forEach(element -> update(crc, ",", element));
    } else if (node.isNumber()) {
      crc.update(ByteBuffer.allocate(Double.BYTES).putDouble(node.doubleValue() + 0.0).array());
    } else {
      crc.update(node.asText().getBytes(StandardCharsets.UTF_8));
    }
  }

  private static Set<String> names(JsonNode node) {
    Set<String> names = new TreeSet<>();
    node.fieldNames().forEachRemaining(names::add);
    return names;
  }
}
