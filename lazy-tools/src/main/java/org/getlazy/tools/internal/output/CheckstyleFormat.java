package org.getlazy.tools.internal.output;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.getlazy.core.internal.json.Json;
import org.getlazy.tools.internal.output.ReportedFinding.Span;
import org.jspecify.annotations.Nullable;

/** Checkstyle's XML. */
final class CheckstyleFormat implements OutputFormat {
  @Override
  public List<ReportedFinding> parse(String output) throws Json.MalformedException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    List<ReportedFinding> reports = new ArrayList<>();
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(output.strip()));
      if (xml.nextTag() != XMLStreamConstants.START_ELEMENT
          || !"checkstyle".equals(xml.getLocalName())) {
        throw new Json.MalformedException("is XML, but not Checkstyle's", null);
      }
      Function<String, @Nullable String> attribute = name -> xml.getAttributeValue(null, name);
      String file = "";
      while (xml.hasNext()) {
        String element = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
        if ("file".equals(element)) {
          file = attribute.apply("name");
        } else if ("exception".equals(element)) {
          throw new Json.MalformedException("says that it crashed on " + file, null);
        } else if ("error".equals(element) && !"ignore".equals(attribute.apply("severity"))) {
          reports.add(
              ReportedFinding.of(
                  file,
                  attribute.apply("severity"),
                  attribute.apply("message"),
                  attribute.apply("source"),
                  null,
                  Span.of(attribute.apply("line"), attribute.apply("column"), null, null)));
        }
      }
      return reports;
    } catch (XMLStreamException e) {
      throw new Json.MalformedException("is not well-formed XML", e);
    }
  }
}
