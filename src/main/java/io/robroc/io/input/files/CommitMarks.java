package io.robroc.io.input.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.robroc.io.Json;
import io.robroc.io.Location;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * The files by which Databricks marks each job that writes to a folder. A job's number stands in
 * the names of its parts, and its mark of commitment lists the parts that it added and removed.
 *
 * @param jobs those whose parts count only if they were added
 */
record CommitMarks(Set<String> jobs, Set<String> added, Set<String> removed) {
  private static final Pattern PART = Pattern.compile("part-.*?-tid-(\\d+)-.*");
  private static final Pattern MARK = Pattern.compile("_(started|committed)_(\\d+)");

  static boolean mayConcern(Path file) {
    return PART.matcher(file.getName()).matches();
  }

  static CommitMarks read(Location folder) throws IOException {
    CommitMarks marks = new CommitMarks(new HashSet<>(), new HashSet<>(), new HashSet<>());
    Set<String> unlisted = new HashSet<>();
    for (FileStatus entry : folder.list()) {
      Matcher mark = MARK.matcher(entry.getPath().getName());
      if (mark.matches()) {
        marks.jobs.add(mark.group(2));
        if (mark.group(1).equals("committed")) {
          JsonNode lists = Json.read(folder.child(mark.group()));
          lists.path("added").forEach(name -> marks.added.add(name.asText()));
          lists.path("removed").forEach(name -> marks.removed.add(name.asText()));
          if (!lists.has("added")) {
            unlisted.add(mark.group(2));
          }
        }
      }
    }
    marks.jobs.removeAll(unlisted);
    return marks;
  }

  boolean hides(String name) {
    Matcher part = PART.matcher(name);
    return removed.contains(name)
        || (part.matches() && jobs.contains(part.group(1)) && !added.contains(name));
  }
}
