package io.robroc.io.input;

import static java.util.Objects.requireNonNull;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.FileSplit;
import org.apache.hadoop.mapred.LineRecordReader;
import org.jspecify.annotations.Nullable;

/** The cells of each line of a split that is not blank. */
final class CsvLines implements Iterator<String[]>, Closeable {
  private static final int MAX_COLUMNS = 20_000;

  private final LineRecordReader reader;
  private final CsvParser parser;
  private final LongWritable offset = new LongWritable();
  private final Text buffer = new Text();
  private @Nullable String line;

  CsvLines(FileRange split, Configuration hadoop) throws IOException {
    Path path = new Path(split.file());
    reader =
        new LineRecordReader(
            hadoop, new FileSplit(path, split.start(), split.length(), new String[0]));
    CsvParserSettings settings = new CsvParserSettings();
    settings.setMaxColumns(MAX_COLUMNS);
    settings.setMaxCharsPerColumn(-1);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setCommentProcessingEnabled(false);
    settings.trimQuotedValues(true);
    parser = new CsvParser(settings);
  }

  @Override
  public boolean hasNext() {
    try {
      while (line == null && reader.next(offset, buffer)) {
        String text = buffer.toString();
        line = text.trim().isEmpty() ? null : text;
      }
    } catch (IOException e) {
      throw new MalformedRowException(
          "cannot be read (" + e.getMessage() + "). Check that the file is whole.");
    }
    return line != null;
  }

  @Override
  public String[] next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    String text = requireNonNull(line);
    line = null;
    try {
      return requireNonNull(parser.parseLine(text));
    } catch (TextParsingException e) {
      throw new MalformedRowException(
          "has more than " + MAX_COLUMNS + " cells. Check that the file is CSV.");
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
