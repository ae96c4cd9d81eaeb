package io.robroc.io.output;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.robroc.io.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** The JSON files of a result. */
final class Json {
  static final ObjectMapper MAPPER =
      new ObjectMapper().disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

  /** Writes the fields of an object. */
  interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private Json() {}

  /** A missing node where the file is absent or is not JSON. */
  static JsonNode read(Location file) throws IOException {
    if (!file.exists() || !file.fileSystem().getFileStatus(file.path()).isFile()) {
      return MAPPER.missingNode();
    }
    try (InputStream stream = file.open()) {
      return MAPPER.readTree(stream);
    } catch (JsonProcessingException | java.io.CharConversionException e) {
      return MAPPER.missingNode();
    }
  }

  /** A file that is one indented object. */
  static void writeFile(Location file, Fields fields) throws IOException {
    try (OutputStream out = file.create()) {
      DefaultPrettyPrinter printer = new DefaultPrettyPrinter();
      printer.indentObjectsWith(new DefaultIndenter("  ", "\n"));
      write(MAPPER.createGenerator(out).setPrettyPrinter(printer), fields);
    }
  }

  /** An object on one line. The stream stays open. */
  static void writeLine(OutputStream out, Fields fields) throws IOException {
    write(MAPPER.createGenerator(out), fields);
  }

  private static void write(JsonGenerator generator, Fields fields) throws IOException {
    try (JsonGenerator json = generator) {
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }
}
