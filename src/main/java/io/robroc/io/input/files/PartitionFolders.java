package io.robroc.io.input.files;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Folders such as {@code site=A}, which give a column's value for all the files in them.
 *
 * @param base only the folders below this one count
 */
public record PartitionFolders(String base) implements Serializable {
  private static final String NULL = "__HIVE_DEFAULT_PARTITION__";
  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

  /** A file's path from the base. */
  public String shortName(String file) {
    return file.startsWith(base)
        ? StringUtils.removeStart(file.substring(base.length()), "/")
        : new Path(file).getName();
  }

  /** By column; null where a folder says that the value is missing. */
  public Map<String, @Nullable String> values(String file) {
    Map<String, @Nullable String> values = new LinkedHashMap<>();
    String[] steps = shortName(file).split("/", -1);
    for (int k = 0; k < steps.length - 1; k++) {
      String[] pair = steps[k].split("=", 2);
      if (pair.length == 2 && !pair[0].isEmpty()) {
        values.put(
            decode(pair[0]), pair[1].isEmpty() || pair[1].equals(NULL) ? null : decode(pair[1]));
      }
    }
    return values;
  }

  /** The columns that the folders of some files give. */
  public List<String> columns(List<String> files) {
    return files.stream().flatMap(file -> values(file).keySet().stream()).distinct().toList();
  }

  /** Hive escapes only ASCII, and Arrow the bytes of UTF-8 too. */
  private static String decode(String text) {
    return ESCAPES
        .matcher(text)
        .replaceAll(
            run -> {
              byte[] bytes = HexFormat.of().parseHex(run.group().replace("%", ""));
              String unicode = new String(bytes, StandardCharsets.UTF_8);
              return Matcher.quoteReplacement(
                  unicode.indexOf('\uFFFD') < 0
                      ? unicode
                      : new String(bytes, StandardCharsets.ISO_8859_1));
            });
  }
}
