package io.robroc.io.input.stats;

import io.robroc.io.Cursor;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import io.robroc.io.input.files.ByteSource;
import io.robroc.io.input.rows.RowFile;
import io.robroc.io.input.rows.RowTable;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** An open file of a statistics program, of which one method is called. */
interface StatFile {
  /** Opens the file's bytes, as often as need be. */
  interface Source {
    InputStream open() throws IOException;
  }

  /** Reads a file's description from its first bytes. */
  interface Parser extends Serializable {
    StatFile parse(Bytes bytes, Source again, @Nullable String encoding) throws IOException;
  }

  List<Variable> variables() throws IOException;

  Cursor<@Nullable Object[]> rows(int[] columns) throws IOException;

  /** Whether the file names a column of case weights. */
  default boolean isWeighted() {
    return false;
  }

  static InputTable table(Reading reading, String label, Parser parser) throws IOException {
    String encoding = reading.request().encoding();
    return RowTable.of(
        reading,
        file -> {
          Path path = file.getPath();
          Source source = () -> ByteSource.open(path, reading.hadoop());
          try (Bytes bytes = new Bytes(source.open())) {
            StatFile parsed = parser.parse(bytes, source, encoding);
            List<Variable> variables = parsed.variables();
            BitSet numeric = new BitSet();
            IntStream.range(0, variables.size())
                .filter(j -> variables.get(j).isNumber())
                .forEach(numeric::set);
            return new RowFile(
                path,
                encoding == null ? Map.of("format", label) : ordered(label, encoding),
                variables.stream().map(Variable::name).toList(),
                true,
                numeric,
                List.of(),
                List.of(rowsOf(path.toString(), parser, encoding)),
                variables.stream().map(Variable::labels).toList(),
                parsed.isWeighted()
                    ? List.of(
                        Problem.warning(
                            "weights_ignored",
                            Wording.quote(path.getName())
                                + " has case weights, which are not used: each row counts once."))
                    : List.of());
          }
        });
  }

  private static RowFile.Rows rowsOf(String file, Parser parser, @Nullable String encoding) {
    return (hadoop, columns) -> {
      Source source = () -> ByteSource.open(new Path(file), hadoop);
      Bytes bytes = new Bytes(source.open());
      return parser.parse(bytes, source, encoding).rows(columns).closing(bytes);
    };
  }

  private static Map<String, String> ordered(String label, String encoding) {
    Map<String, String> format = new LinkedHashMap<>(Map.of("format", label));
    format.put("encoding", encoding);
    return format;
  }
}
