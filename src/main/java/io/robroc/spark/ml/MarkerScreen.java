package io.robroc.spark.ml;

import static java.util.Objects.requireNonNull;

import io.robroc.data.RandomStreams;
import io.robroc.intake.ColumnRoles;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.job.screen.Screen;
import io.robroc.report.ReportDetail;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.spark.DatasetScoring;
import io.robroc.spark.SparkEngine;
import io.robroc.table.Field;
import io.robroc.table.ScreenTables;
import io.robroc.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.slf4j.LoggerFactory;

/**
 * Ranks many markers. Each parameter means what the flag of {@code robroc screen} with that name
 * does, and is had by {@link #getParam}.
 */
public final class MarkerScreen extends Transformer {
  private final String uid;

  public MarkerScreen() {
    this("markerScreen_" + UUID.randomUUID());
  }

  public MarkerScreen(String uid) {
    this.uid = uid;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public Param<?>[] params() {
    return SettingParams.of(this, settings());
  }

  /** Sets any parameter, as in {@code with("markers", "gene_*")}. */
  public MarkerScreen with(String name, Object value) {
    set(getParam(name), value);
    return this;
  }

  /** Screens at once, and gives the tables {@code markers} and {@code problems} by their names. */
  public Map<String, Dataset<Row>> tables(Dataset<?> dataset) {
    try (SparkEngine engine = new SparkEngine(dataset.sparkSession())) {
      Screen.Found found = screen().run(engine, wanted -> SparkEngine.input(dataset, wanted));
      found.warnings(ReportDetail.FULL).forEach(LoggerFactory.getLogger(getClass())::warn);
      return Map.of(
          "markers", frame(dataset, found.tables().markers(), found.rows()),
          "problems", frame(dataset, found.tables().problems(), found.notices()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The table {@code markers}. */
  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    return requireNonNull(tables(dataset).get("markers"));
  }

  @Override
  public StructType transformSchema(StructType input) {
    Screen screen = screen();
    List<String> header = List.of(input.fieldNames());
    List<Field> keys =
        screen.given().get(ColumnRoles.BY).stream()
            .map(
                name ->
                    new Field(
                        name,
                        input.fields()[WantedColumns.find(name, "byCols", header)].dataType()
                                instanceof NumericType
                            ? Field.Type.LONG
                            : Field.Type.TEXT))
            .toList();
    return schema(new ScreenTables(screen.study(), keys).markers());
  }

  @Override
  public MarkerScreen copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  private static List<Setting<?>> settings() {
    return SettingGroup.join(Screen.settings(), List.of(RandomStreams.SEED));
  }

  private Screen screen() {
    return Screen.read(SettingParams.read(this, settings()));
  }

  private static <R> Dataset<Row> frame(Dataset<?> beside, Table<R> table, Stream<R> rows) {
    return beside
        .sparkSession()
        .createDataFrame(
            rows.map(row -> RowFactory.create(table.cells(row))).toList(), schema(table));
  }

  private static StructType schema(Table<?> table) {
    return DataTypes.createStructType(
        table.fields().stream()
            .map(
                field ->
                    DataTypes.createStructField(
                        field.name(), DatasetScoring.type(field.type()), true))
            .toList());
  }
}
