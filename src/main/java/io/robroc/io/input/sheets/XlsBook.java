package io.robroc.io.input.sheets;

import io.robroc.io.Cursor;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.faults.Limits;
import io.robroc.settings.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.StringUtils;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An {@code .xls} of Excel 97 to 2003, which Apache POI holds in memory. */
final class XlsBook implements Book {
  private static final int MOST_BYTES = 30 << 20;

  private final HSSFWorkbook workbook;
  private final Map<Short, SheetCells> formats = new HashMap<>();

  XlsBook(InputStream stream) throws IOException {
    byte[] bytes = stream.readNBytes(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw Limits.exceeded("an .xls workbook may have 30 MB", "Save it as .xlsx or CSV");
    }
    POIFSFileSystem parts = new POIFSFileSystem(new ByteArrayInputStream(bytes));
    try {
      workbook = new HSSFWorkbook(parts.getRoot(), false);
    } catch (EncryptedDocumentException e) {
      throw new InputException(
          "unreadable_input", "--input is a workbook with a password. Save it without one.");
    } catch (OldFileFormatException e) {
      throw new InputException(
          "unreadable_input",
          "--input is a workbook of Excel 95 or earlier. Save it as .xlsx or CSV.");
    }
  }

  @Override
  public List<String> sheets() {
    return IntStream.range(0, workbook.getNumberOfSheets())
        .mapToObj(workbook::getSheetName)
        .toList();
  }

  @Override
  public boolean isHidden(int sheet) {
    return workbook.getSheetVisibility(sheet) != SheetVisibility.VISIBLE;
  }

  @Override
  public Cursor<Row> rows(int index, Consumer<Merge> merges) {
    Sheet sheet = workbook.getSheetAt(index);
    sheet
        .getMergedRegions()
        .forEach(
            range ->
                merges.accept(
                    new Merge(
                        range.getFirstColumn(), range.getFirstRow() + 1, range.getLastRow() + 1)));
    return Cursor.over(
        StreamSupport.stream(sheet.spliterator(), false)
            .map(
                row -> {
                  @Nullable Object[] cells = new Object[Math.max(0, row.getLastCellNum())];
                  Arrays.setAll(cells, j -> row.getCell(j) == null ? null : cell(row.getCell(j)));
                  return new Row(row.getRowNum() + 1, cells, row.getZeroHeight());
                })
            .iterator());
  }

  private @Nullable Object cell(Cell cell) {
    return switch (cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType()) {
      case NUMERIC ->
          format(cell.getCellStyle())
              .cell(
                  cell.getNumericCellValue(),
                  workbook.getInternalWorkbook().isUsing1904DateWindowing());
      case STRING -> Cells.ofTyped(cell.getStringCellValue());
      case BOOLEAN -> Cells.ofTyped(cell.getBooleanCellValue());
      case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
      default -> null;
    };
  }

  private SheetCells format(CellStyle style) {
    return formats.computeIfAbsent(
        style.getDataFormat(),
        id ->
            SheetCells.of(
                id,
                StringUtils.startsWith(style.getDataFormatString(), "reserved")
                    ? null
                    : style.getDataFormatString()));
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
