package org.getlazy.engines.internal.jvm.worker;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** How the worker's own main classes read their inputs and print findings. */
public final class Reports {
  /** The rule of a finding which says only that the tool's config leaves the file out. */
  public static final String LEFT_OUT = "lazy-left-out";

  /** The rule of a finding whose message is why the file's module does not compile. */
  public static final String UNCOMPILED = "lazy-uncompiled";

  private Reports() {}

  /** Prints one line, as the definitions' patterns expect it. A position of 0 is none. */
  @SuppressWarnings("PMD.SystemPrintln") // The worker captures it as the tool's output.
  static void print(Path file, int line, int column, String severity, String rule, String message) {
    System.out.println(
        "%s:%s:%s: %s: [%s] %s"
            .formatted(
                file,
                line > 0 ? line : "",
                column > 0 ? column : "",
                severity,
                rule,
                message.replaceAll("\\R", " ")));
  }

  static void printLeftOut(Path file) {
    print(file, 0, 0, "info", LEFT_OUT, "the tool's own config leaves it out");
  }

  /** For a file that the POM names, and that is in none of the project's folders. */
  static Path copyOfResource(String name, Path folder) throws IOException {
    try (InputStream resource =
        Reflection.loader().getResourceAsStream(name.replaceFirst("^/", ""))) {
      if (resource == null) {
        throw new FileNotFoundException(
            "The POM names the file '%s', which lazy cannot find. Correct it.".formatted(name));
      }
      return Files.write(Files.createTempFile(folder, "resource", null), resource.readAllBytes());
    }
  }

  static Element parse(InputSource xml) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      return factory.newDocumentBuilder().parse(xml).getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(e);
    }
  }

  static List<Element> children(Element parent) {
    NodeList nodes = parent.getChildNodes();
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(Element.class::isInstance)
        .map(Element.class::cast)
        .toList();
  }

  static List<Element> children(Element parent, String name) {
    return children(parent).stream().filter(child -> name.equals(child.getTagName())).toList();
  }
}
