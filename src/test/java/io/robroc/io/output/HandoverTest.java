package io.robroc.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.robroc.io.Location;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HandoverTest {
  private static final List<String> FILES = List.of("model.json", "roc.parquet/a", "roc.parquet/b");

  @TempDir private Path folder;

  /** A file system on which nothing more happens after so many changes, as if the process died. */
  private static final class Dying extends RawLocalFileSystem {
    private final String scheme;
    private int changes;

    Dying(String scheme, int changes) throws IOException {
      this.scheme = scheme;
      this.changes = changes;
      initialize(getUri(), new Configuration());
    }

    @Override
    public URI getUri() {
      return URI.create((scheme == null ? "file" : scheme) + ":///");
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      assertThat(scheme.equals("file") || pathToFile(from).isFile())
          .as("an object store renames files only")
          .isTrue();
      change();
      return super.rename(from, to);
    }

    @Override
    public boolean delete(org.apache.hadoop.fs.Path path, boolean recursive) throws IOException {
      change();
      return super.delete(path, recursive);
    }

    @Override
    public FSDataOutputStream create(
        org.apache.hadoop.fs.Path path,
        boolean overwrite,
        int buffer,
        short copies,
        long block,
        Progressable progress)
        throws IOException {
      change();
      return super.create(path, overwrite, buffer, copies, block, progress);
    }

    private void change() throws IOException {
      if (changes-- <= 0) {
        throw new IOException("killed");
      }
    }

    Location at(Path path) {
      return new Location(this, makeQualified(new org.apache.hadoop.fs.Path(path.toString())));
    }
  }

  private static void result(Path path, String content) throws IOException {
    Files.createDirectories(path.resolve("roc.parquet"));
    for (String name : FILES) {
      Files.writeString(path.resolve(name), content);
    }
    RunRecord.write(new Dying("file", 9).at(path), "fit", Map.of(), Map.of(), FILES);
  }

  /** The content of each visible folder that has a run.json, which must then be whole. */
  private static List<String> wholeResults(Path parent) throws IOException {
    List<String> contents = new ArrayList<>();
    for (File result : parent.toFile().listFiles(file -> file.getName().startsWith("out"))) {
      if (Files.exists(result.toPath().resolve("run.json"))) {
        String content = Files.readString(result.toPath().resolve("model.json"));
        FILES.forEach(name -> assertThat(result.toPath().resolve(name)).hasContent(content));
        contents.add(content);
      }
    }
    return contents;
  }

  /**
   * A reader who ignores run.json finds all of a table, none of it, or a file that stops the read.
   */
  private static void assertNoHalfTable(Path table) {
    List<String> names = Files.exists(table) ? List.of(table.toFile().list()) : List.of();
    assertThat(names.contains(RunRecord.BARRIER) || names.size() != 1).as("%s", names).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "store"})
  void aWholeResultSurvivesDeathAtAnyStep(String scheme) throws IOException {
    for (int changes = 0; ; changes++) {
      Path parent = folder.resolve("after" + changes);
      result(parent.resolve("out"), "old");
      result(parent.resolve(".staged"), "new");
      Dying files = new Dying(scheme, changes);
      try {
        new Handover(files.at(parent.resolve(".staged")), files.at(parent.resolve("out"))).run();
        assertThat(wholeResults(parent)).containsExactly("new");
        assertThat(changes).isGreaterThan(1);
        return;
      } catch (IOException e) {
        assertThat(e).hasMessage("killed");
        assertThat(wholeResults(parent)).isNotEmpty();
        assertNoHalfTable(parent.resolve("out/roc.parquet"));
        new OutputGuard(
                new OutputRequest("out", true, false, false, Map.of(), Caller.NONE),
                files.at(parent.resolve("out")))
            .requireFree();
      }
    }
  }

  @Test
  void aTwinOfATaskNeverRemovesItsFile() throws IOException {
    Path file = Files.writeString(folder.resolve("0-1.chunk"), "same");
    for (int changes = 0; changes < 4; changes++) {
      Location twin = new Dying("file", changes).at(file);
      catchThrowable(() -> twin.writeOnce("same".getBytes(StandardCharsets.UTF_8)));
      assertThat(file).hasContent("same");
    }
  }
}
