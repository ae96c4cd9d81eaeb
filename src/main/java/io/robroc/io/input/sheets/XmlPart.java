package io.robroc.io.input.sheets;

import io.robroc.io.input.faults.DamagedFileException;
import io.robroc.io.input.faults.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/** An XML part of a workbook, read element by element. */
final class XmlPart implements Closeable {
  private final Metered stream;
  private final XMLStreamReader xml;

  /**
   * The parser holds a whole comment or attribute in memory, so it may read only so much at a time.
   */
  private static final class Metered extends ProxyInputStream {
    private long count;

    Metered(InputStream stream) {
      super(stream);
    }

    @Override
    protected void afterRead(int bytes) {
      count += bytes;
      Limits.requireRecord(count);
    }
  }

  XmlPart(InputStream bytes) throws IOException {
    stream = new Metered(bytes);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxElementDepth", "100");
    try {
      xml = factory.createXMLStreamReader(stream);
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }

  /**
   * The name of the next element that starts before one of the given name ends; null if there is
   * none.
   */
  @Nullable String nextWithin(String parent) throws IOException {
    for (int event = advance(); event != XMLStreamConstants.END_DOCUMENT; event = advance()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        return xml.getLocalName();
      }
      if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(parent)) {
        break;
      }
    }
    return null;
  }

  /** The same, up to the end of the part. */
  @Nullable String next() throws IOException {
    return nextWithin("");
  }

  /** Of the element that has just started, in any namespace; empty if it has none. */
  String attribute(String name) {
    for (int k = 0; k < xml.getAttributeCount(); k++) {
      if (xml.getAttributeLocalName(k).equals(name)) {
        return xml.getAttributeValue(k);
      }
    }
    return "";
  }

  /** Of the element that has just started. */
  String text() throws IOException {
    StringBuilder text = new StringBuilder();
    while (advance() != XMLStreamConstants.END_ELEMENT) {
      text.append(xml.isCharacters() ? xml.getText() : "");
      Limits.requireCell(text.length());
    }
    return text.toString();
  }

  private int advance() throws IOException {
    stream.count = 0;
    try {
      return xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }

  private static IOException damaged(XMLStreamException fault) {
    return fault.getNestedException() instanceof DamagedFileException own
        ? own
        : new DamagedFileException("a part of the workbook is not valid XML");
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
