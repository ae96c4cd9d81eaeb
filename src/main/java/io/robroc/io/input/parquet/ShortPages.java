package io.robroc.io.input.parquet;

import io.robroc.io.Location;
import io.robroc.io.input.files.FileRange;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.SeekableInputStream;

/**
 * DuckDB pads bit-packed runs to 256 values. Spark's usual reader refuses a page that has fewer,
 * and so would refuse a copy of it.
 */
final class ShortPages {
  private static final int RUN = 256;

  private ShortPages() {}

  static boolean areIn(String file, Configuration hadoop) throws IOException {
    try (ParquetFileReader reader =
            ParquetFiles.open(new FileRange(file, 0, Long.MAX_VALUE), hadoop);
        SeekableInputStream bytes = Location.of(new Path(file), hadoop).asParquet().newStream()) {
      for (BlockMetaData group : reader.getRowGroups()) {
        for (ColumnChunkMetaData chunk : group.getColumns()) {
          for (PageHeader page :
              ColumnChunkCopy.headers(
                  bytes, chunk.getStartingPos(), chunk.getStartingPos() + chunk.getTotalSize())) {
            if ((page.isSetData_page_header() && page.getData_page_header().getNum_values() < RUN)
                || (page.isSetData_page_header_v2()
                    && page.getData_page_header_v2().getNum_values() < RUN)) {
              return true;
            }
          }
        }
      }
      return false;
    }
  }
}
