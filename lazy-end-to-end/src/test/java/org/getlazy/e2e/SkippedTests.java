package org.getlazy.e2e;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The build's last step. It says which tests did not run, and how to run them. */
public final class SkippedTests {
  private static final Map<String, String> TAGS =
      Map.of(
          "slow",
          "the built command with real tools, an editor and a browser",
          "docker",
          "engines in containers");

  private SkippedTests() {}

  /**
   * Takes the checkout, the time at which the build began, and the tags that it chose and left out.
   */
  public static void main(String[] arguments) throws Exception {
    // scripts/test-all runs each tag in a build of its own.
    boolean everyTag = Boolean.getBoolean("test.all");
    System.out.print(
        summary(
            Path.of(arguments[0]),
            Instant.parse(arguments[1]),
            everyTag ? List.of() : tags(arguments[2]),
            everyTag ? List.of() : tags(arguments[3])));
  }

  /** The argument is "name=a,b", since Maven drops one that is empty. */
  private static List<String> tags(String argument) {
    return Stream.of(argument.substring(argument.indexOf('=') + 1).split(","))
        .filter(tag -> !tag.isEmpty())
        .toList();
  }

  static String summary(Path checkout, Instant began, List<String> chosen, List<String> leftOut)
      throws Exception {
    List<Path> reports = reportsSince(checkout, began);
    List<String> lines = new ArrayList<>();
    if (reports.isEmpty()) {
      lines.add("all of them");
    }
    if (!chosen.isEmpty()) {
      lines.add("those without the tag " + String.join(" or ", chosen));
    }
    for (String tag : leftOut) {
      String what = TAGS.containsKey(tag) ? ": " + TAGS.get(tag) : "";
      lines.add("those tagged %1$s%2$s (mvn verify -Dgroups=%1$s)".formatted(tag, what));
    }
    Set<String> skipped = new TreeSet<>();
    for (Path report : reports) {
      skipped.addAll(skippedIn(report));
    }
    lines.addAll(skipped);
    return lines.isEmpty()
        ? "No test was skipped.\n"
        : "\nTests that did not run:\n"
            + String.join("\n", lines).indent(2)
            + "To run every test: scripts/test-all\n\n";
  }

  private static List<Path> reportsSince(Path checkout, Instant began) throws IOException {
    try (Stream<Path> found =
        Files.find(
            checkout,
            5,
            (file, about) ->
                file.toString().matches(".*/target/(surefire|failsafe)-reports/TEST-[^/]*\\.xml")
                    && !about.lastModifiedTime().toInstant().isBefore(began))) {
      return found.toList();
    }
  }

  /** Each class with a skipped test, and the reason. */
  private static List<String> skippedIn(Path report) throws Exception {
    NodeList skips =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(report.toFile())
            .getElementsByTagName("skipped");
    String testClass = report.getFileName().toString().replaceFirst(".*\\.(\\w+)\\.xml", "$1");
    return IntStream.range(0, skips.getLength())
        .mapToObj(i -> (Element) skips.item(i))
        .map(skip -> (skip.getAttribute("message") + "\n" + skip.getTextContent()).strip())
        .map(
            reason ->
                reason.lines().findFirst().orElse("").replaceFirst(".*Assumption failed: ", ""))
        .map(reason -> "some of " + testClass + ": " + reason)
        .toList();
  }
}
