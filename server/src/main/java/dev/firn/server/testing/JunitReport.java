package dev.firn.server.testing;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes results in the JUnit XML that CI services read. */
public final class JunitReport {
  private JunitReport() {}

  public static void write(List<TestResult> results, Path file) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling("");
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "firn");
      xml.writeAttribute("tests", Integer.toString(results.size()));
      xml.writeAttribute(
          "failures", Long.toString(results.stream().filter(r -> r.failure() != null).count()));
      xml.writeAttribute("errors", "0");
      xml.writeAttribute(
          "time",
          seconds(results.stream().map(TestResult::time).reduce(Duration.ZERO, Duration::plus)));
      for (TestResult result : results) {
        writeCase(result, xml);
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.close();
      out.write('\n');
    } catch (XMLStreamException e) {
      throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  private static void writeCase(TestResult result, XMLStreamWriter xml) throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", legal(result.group()));
    xml.writeAttribute("name", legal(result.name()));
    xml.writeAttribute("time", seconds(result.time()));
    String failure = result.failure();
    if (failure != null) {
      xml.writeStartElement("failure");
      xml.writeAttribute("message", legal(failure.lines().findFirst().orElse("")));
      xml.writeCharacters(legal(failure));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  /** XML has no way to write most control characters. */
  private static String legal(String text) {
    return text.replaceAll("[\\p{Cntrl}\\x{FFFE}\\x{FFFF}&&[^\t\n]]", "?");
  }

  private static String seconds(Duration time) {
    return String.format(Locale.ROOT, "%.3f", time.toNanos() / 1e9);
  }
}
