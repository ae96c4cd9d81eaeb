package io.robroc.io.input.formats;

import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Formats that are recognised only to say how to convert them. */
public final class ForeignFormats implements Format {
  private static final List<Foreign> KNOWN =
      List.of(
          new Foreign(
              "RD[XA][23]\n|[XB]\n\0\0\0[\2\3]",
              "one of R's own files",
              "Save the data frame with write.csv"),
          new Foreign("ARROW1\0|FEA1", "an Arrow or Feather file", "Write it as Parquet"),
          new Foreign("Obj\1", "an Avro file", "Write it as Parquet"),
          new Foreign("PARE.*\0", "an encrypted Parquet file", "Write it without encryption"),
          new Foreign(
              "SQLite format 3\0|.{8}DUCK.\0|.{4}Standard (Jet|ACE) DB",
              "a database", "Export the table as CSV"),
          new Foreign("\u0089HDF", "an HDF5 file", "Export the table as CSV"),
          new Foreign("%PDF-", "a PDF document", "Get the table from its source as CSV"),
          new Foreign(
              "\u00fd7zXZ|\\(\u00b5/\u00fd|7z\u00bc\u00af|Rar!\u001a",
              "compressed with xz, zstd, 7z or RAR",
              "Unpack it first"),
          new Foreign(".{0,200}SPSS PORT FILE", "a portable SPSS file", "Save it as .sav"),
          new Foreign(
              "\\*\\*COMPRESSED\\*\\*",
              "a file of SAS's PROC CPORT",
              "Export it with the XPORT engine"),
          new Foreign(
              "(?i)(\u00ef\u00bb\u00bf)?\\s*<(\\?xml|!doctype|html|table)",
              "HTML or XML, as some programs write under the name .xls",
              "Open it in Excel, and save it as .xlsx"));

  private record Foreign(String start, String what, String remedy) {}

  private static Optional<Foreign> find(String start) {
    return KNOWN.stream()
        .filter(kind -> Pattern.compile(kind.start, Pattern.DOTALL).matcher(start).lookingAt())
        .findFirst();
  }

  @Override
  public boolean recognises(String start) {
    return find(start).isPresent();
  }

  @Override
  public InputTable open(Reading reading) throws IOException {
    Foreign kind = find(reading.start()).orElseThrow();
    throw new InputException(
        "unreadable_input",
        String.format(
            "%s is %s, which robroc cannot read. %s.",
            Wording.quote(reading.files().files().get(0).getPath().getName()),
            kind.what,
            kind.remedy));
  }
}
