package io.robroc.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.robroc.io.Json;
import io.robroc.io.Version;
import io.robroc.settings.InputException;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFormatTest {
  /** The stored model, as a later robroc with one more setting would have written it. */
  private static String later(String setting, String value) throws IOException {
    ObjectNode model =
        (ObjectNode)
            Json.MAPPER.readTree(
                Path.of("src/test/resources/models/version-1/model.json").toFile());
    ((ObjectNode) model.put("version", "7.1").get("settings")).put(setting, value);
    return JsonChecksum.add(model).toString();
  }

  @ParameterizedTest
  @CsvSource({
    "horns, 2, horns",
    "quantile, guess, quantile = guess",
    "estimator, oracle, estimator = oracle"
  })
  void anUnknownSettingIsRefusedWithBothVersions(String setting, String value, String named) {
    assertThatThrownBy(() -> SavedModel.parse(later(setting, value)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "'" + named + "' of robroc 7.1", "robroc " + Version.current() + " does not know");
  }

  @Test
  void anAbsentSettingHasItsDefault() throws IOException {
    assertThat(SavedModel.parse(later("eta", "3.0")).header().analysis().modelSettings())
        .containsEntry("tails", "both")
        .containsEntry("eta", "3");
  }
}
