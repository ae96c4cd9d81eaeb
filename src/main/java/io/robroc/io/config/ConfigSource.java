package io.robroc.io.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import io.robroc.io.DriverHadoop;
import io.robroc.io.Location;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * Finds and parses {@code --config}: a local file, one that spark-submit ships, or any Hadoop path.
 */
final class ConfigSource {
  private static final ConfigParseOptions OPTIONS =
      ConfigParseOptions.defaults().setAllowMissing(false).setSyntax(ConfigSyntax.CONF);

  private ConfigSource() {}

  static Config parse(String name) throws IOException {
    if (!Location.hasScheme(name) && new File(name).isFile()) {
      return ConfigFactory.parseFile(new File(name), OPTIONS);
    }
    Location file =
        Location.parse("--config", shipped(name).orElse(name), DriverHadoop.configuration());
    if (!file.exists() || !file.fileSystem().getFileStatus(file.path()).isFile()) {
      throw InputException.usage(
          "--config " + Wording.quote(name) + " is not a file. Check the path.");
    }
    return parse(file);
  }

  private static Config parse(Location file) throws IOException {
    return ConfigFactory.parseString(
        new String(file.readAll(), StandardCharsets.UTF_8),
        OPTIONS.setOriginDescription(file.path().toString()).setIncluder(new Beside(file)));
  }

  /** In client mode {@code --files} leaves a file where it is; {@code #} gives it another name. */
  private static Optional<String> shipped(String name) {
    return Stream.of("spark.files", "spark.yarn.dist.files")
        .flatMap(key -> Stream.of(System.getProperty(key, "").split(",")))
        .filter(uri -> uri.contains("#") ? uri.endsWith("#" + name) : uri.endsWith("/" + name))
        .map(uri -> new Path(URI.create(uri.replaceFirst("#.*", ""))).toString())
        .findFirst();
  }

  /** The library would look on the class path, and pass over what it did not find. */
  private record Beside(Location file) implements ConfigIncluder {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      try {
        Location other =
            Location.of(new Path(file.path().getParent(), what), file.fileSystem().getConf());
        return parse(other.exists() ? other : other.sibling(other.path().getName() + ".conf"))
            .root();
      } catch (IOException e) {
        throw new ConfigException.Generic("it includes " + what + ": " + e.getMessage(), e);
      }
    }
  }
}
