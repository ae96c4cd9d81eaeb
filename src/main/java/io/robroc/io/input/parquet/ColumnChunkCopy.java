package io.robroc.io.input.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.column.EncodingStats;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.io.SeekableInputStream;

/**
 * Prepares a column chunk of another file to be copied. Parquet's writer loses the dictionary's
 * place unless the pages are counted by encoding, which Polars leaves out. It puts a dictionary
 * that no page uses at byte 0, and turns an unknown number of nulls into -1.
 */
final class ColumnChunkCopy {
  private static final ParquetMetadataConverter CONVERTER = new ParquetMetadataConverter();

  private ColumnChunkCopy() {}

  /** A description of the chunk that the writer carries over rightly. */
  static ColumnChunkMetaData describe(SeekableInputStream source, ColumnChunkMetaData chunk)
      throws IOException {
    EncodingStats stated = chunk.getEncodingStats();
    boolean trusted =
        stated != null
            && stated.hasDictionaryPages() == stated.hasDictionaryEncodedPages()
            && chunk.getStatistics().isNumNullsSet();
    return trusted ? chunk : fromPageHeaders(source, chunk);
  }

  private static ColumnChunkMetaData fromPageHeaders(
      SeekableInputStream source, ColumnChunkMetaData chunk) throws IOException {
    long start = chunk.getStartingPos();
    long end = start + chunk.getTotalSize();
    source.seek(start);
    PageHeader first = Util.readPageHeader(source);
    long afterHeader = source.getPos();
    long firstData =
        first.isSetDictionary_page_header() ? afterHeader + first.getCompressed_page_size() : start;
    EncodingStats.Builder pages = dataPages(source, firstData, end);
    long uncompressed = chunk.getTotalUncompressedSize();
    if (firstData > start && pages.build().hasDictionaryEncodedPages()) {
      pages.addDictEncoding(CONVERTER.getEncoding(first.getDictionary_page_header().getEncoding()));
    } else if (firstData > start) {
      // The unused dictionary stays behind.
      uncompressed -= afterHeader - start + first.getUncompressed_page_size();
      start = firstData;
    }
    return ColumnChunkMetaData.get(
        chunk.getPath(),
        chunk.getPrimitiveType(),
        chunk.getCodec(),
        pages.build(),
        chunk.getEncodings(),
        chunk.getStatistics().isNumNullsSet()
            ? chunk.getStatistics()
            : Statistics.getBuilderForReading(chunk.getPrimitiveType()).build(),
        firstData,
        firstData > start ? start : 0,
        chunk.getValueCount(),
        end - start,
        uncompressed);
  }

  static List<PageHeader> headers(SeekableInputStream source, long from, long to)
      throws IOException {
    List<PageHeader> headers = new ArrayList<>();
    for (long place = from; place < to; ) {
      source.seek(place);
      PageHeader page = Util.readPageHeader(source);
      place = source.getPos() + page.getCompressed_page_size();
      if (page.getCompressed_page_size() < 0 || place > to) {
        throw new ParquetDecodingException("a page does not end within its column.");
      }
      headers.add(page);
    }
    return headers;
  }

  private static EncodingStats.Builder dataPages(SeekableInputStream source, long from, long to)
      throws IOException {
    EncodingStats.Builder pages = new EncodingStats.Builder();
    for (PageHeader page : headers(source, from, to)) {
      if (page.isSetData_page_header()) {
        pages.addDataEncoding(CONVERTER.getEncoding(page.getData_page_header().getEncoding()));
      } else if (page.isSetData_page_header_v2()) {
        pages
            .withV2Pages()
            .addDataEncoding(CONVERTER.getEncoding(page.getData_page_header_v2().getEncoding()));
      }
    }
    return pages;
  }
}
