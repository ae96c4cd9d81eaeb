package io.robroc.io;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The JSON files of a result. */
public final class Json {
  public static final ObjectMapper MAPPER = new ObjectMapper();

  private Json() {}

  /** A missing node where the file is absent or is not JSON. */
  public static JsonNode read(Location file) throws IOException {
    if (!file.exists() || !file.fileSystem().getFileStatus(file.path()).isFile()) {
      return MAPPER.missingNode();
    }
    try (InputStream stream = file.open()) {
      return MAPPER.readTree(stream);
    } catch (JsonProcessingException | CharConversionException e) {
      return MAPPER.missingNode();
    }
  }

  /** Indented, with the same line ends everywhere. */
  public static String pretty(Object value) {
    try {
      return MAPPER
              .writer(
                  new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
              .writeValueAsString(value)
          + "\n";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
