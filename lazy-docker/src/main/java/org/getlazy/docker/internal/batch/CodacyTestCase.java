package org.getlazy.docker.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.comment.Comment;
import org.getlazy.core.internal.comment.CommentSyntax;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Words;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * One of the tests that a Codacy tool carries in {@code /docs}.
 *
 * @param folder the sources, as a path in {@code /docs} that ends in a slash
 * @param files those to analyse, from that folder
 * @param withMessages whether the expected results name their messages
 */
record CodacyTestCase(
    String name,
    String folder,
    List<String> files,
    CodacySettings settings,
    List<String> expected,
    boolean withMessages) {
  private static final String SINGLE = "tests/";
  private static final Pattern MULTIPLE = Pattern.compile("(multiple-tests/[^/]+/)results\\.xml");
  private static final Pattern ANNOTATION =
      Pattern.compile("(?s)\\s*#(Patterns|Err|Error|Warn|Warning|Info|Issue)\\s*:\\s*(.*?)\\s*");
  private static final List<String> LEVELS = List.of("error", "high", "warning", "info");

  static List<CodacyTestCase> allIn(Map<String, byte[]> docs) throws EngineException {
    List<CodacyTestCase> cases = new ArrayList<>();
    for (Map.Entry<String, byte[]> file : docs.entrySet()) {
      Matcher multiple = MULTIPLE.matcher(file.getKey());
      try {
        if (multiple.matches()) {
          cases.add(multiple(multiple.group(1), docs));
        } else if (file.getKey().startsWith(SINGLE)) {
          annotated(file.getKey().substring(SINGLE.length()), new String(file.getValue(), UTF_8))
              .ifPresent(cases::add);
        }
      } catch (Json.MalformedException
          | SAXException
          | IOException
          | ParserConfigurationException
          | IllegalArgumentException e) {
        throw new EngineException(
            "The test /docs/%s cannot be read: %s".formatted(file.getKey(), Words.rootCause(e)), e);
      }
    }
    return cases;
  }

  /** Formats a result as one line, which is both compared and shown. */
  static String describe(String file, Object line, String pattern, String level, String message) {
    String full =
        LEVELS.stream()
            .filter(known -> !level.isEmpty() && known.startsWith(level.toLowerCase(Locale.ROOT)))
            .findFirst()
            .orElse(level);
    return "%s:%s: %s %s %s".formatted(file, line, full, pattern, message).strip();
  }

  static String describeError(String file, String message) {
    return file + ": file error: " + message;
  }

  private static Optional<CodacyTestCase> annotated(String file, String text)
      throws Json.MalformedException {
    Optional<String> language = Languages.detect(file.substring(file.lastIndexOf('/') + 1), "");
    Lines lines = new Lines(text);
    Map<Integer, String> comments = new TreeMap<>();
    for (Comment comment :
        language.map(known -> CommentSyntax.of(known).comments(text)).orElse(List.of())) {
      int line = lines.lineOf(comment.start());
      if (text.substring(lines.start(line), comment.start()).isBlank()) {
        comments.put(line, comment.body(text));
      }
    }
    Map<String, Map<String, @Nullable Object>> patterns = new LinkedHashMap<>();
    List<String> expected = new ArrayList<>();
    for (Map.Entry<Integer, String> comment : comments.entrySet()) {
      Matcher annotation = ANNOTATION.matcher(comment.getValue());
      if (!annotation.matches()) {
        continue;
      }
      String value = annotation.group(2);
      if ("Patterns".equals(annotation.group(1))) {
        enable(value, patterns);
      } else if ("Issue".equals(annotation.group(1))) {
        Map<String, @Nullable Object> issue = Json.parseObject(value.getBytes(UTF_8));
        expected.add(
            describe(
                file,
                String.valueOf(issue.get("line")),
                String.valueOf(issue.get("patternId")),
                String.valueOf(issue.get("severity")),
                ""));
      } else {
        int line = comment.getKey();
        while (comments.containsKey(line)) {
          line++;
        }
        expected.add(describe(file, line, value, annotation.group(1), ""));
      }
    }
    return patterns.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new CodacyTestCase(
                SINGLE + file,
                SINGLE,
                List.of(file),
                new CodacySettings(Optional.of(patterns), Map.of(), ""),
                expected,
                false));
  }

  private static void enable(String value, Map<String, Map<String, @Nullable Object>> patterns)
      throws Json.MalformedException {
    String[] parts = value.split("\\s*:\\s*(?=\\{)", 2);
    Map<String, @Nullable Object> parameters =
        new LinkedHashMap<>(
            parts.length == 2 ? Json.parseObject(parts[1].getBytes(UTF_8)) : Map.of());
    parameters.replaceAll(
        (name, given) ->
            given instanceof String text && text.matches("\\d+|true|false")
                ? jsonOrText(text)
                : given);
    Stream.of(parts[0].split("\\s*,\\s*", -1))
        .filter(id -> !id.isBlank())
        .forEach(id -> patterns.put(id, parameters));
  }

  private static @Nullable Object jsonOrText(String text) {
    try {
      List<@Nullable Object> values = Json.parseAll(text.getBytes(UTF_8));
      return values.size() == 1 ? values.get(0) : text;
    } catch (Json.MalformedException plain) {
      return text;
    }
  }

  private static CodacyTestCase multiple(String folder, Map<String, byte[]> docs)
      throws IOException, SAXException, ParserConfigurationException {
    Map<String, Map<String, @Nullable Object>> patterns = new LinkedHashMap<>();
    Element root = parse(docs.getOrDefault(folder + "patterns.xml", "<module/>".getBytes(UTF_8)));
    children(root, "module")
        .forEach(module -> patterns.put(module.getAttribute("name"), properties(module)));
    Optional<Pattern> excluded =
        Optional.ofNullable(patterns.remove("BeforeExecutionExclusionFileFilter"))
            .map(filter -> Pattern.compile(String.valueOf(filter.get("fileNamePattern"))));
    String sources = folder + "src/";
    List<String> files = new ArrayList<>();
    for (String path : docs.keySet()) {
      String name = path.substring(path.lastIndexOf('/') + 1);
      if (path.startsWith(sources)
          && excluded.filter(names -> names.matcher(name).find()).isEmpty()) {
        files.add(path.substring(sources.length()));
      }
    }
    List<String> expected = new ArrayList<>();
    for (Element file : children(parse(requireNonNull(docs.get(folder + "results.xml"))), "file")) {
      String name = ProjectFolder.normalize(file.getAttribute("name"));
      for (Element error : children(file, "error")) {
        String message = error.getAttribute("message");
        expected.add(
            error.hasAttribute("source")
                ? describe(
                    name,
                    error.getAttribute("line"),
                    error.getAttribute("source"),
                    error.getAttribute("severity"),
                    message)
                : describeError(name, message));
      }
    }
    return new CodacyTestCase(
        folder,
        sources,
        files,
        new CodacySettings(
            Optional.of(patterns).filter(any -> !any.isEmpty()), properties(root), ""),
        expected,
        true);
  }

  private static Element parse(byte[] xml)
      throws IOException, SAXException, ParserConfigurationException {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    DocumentBuilder builder = factory.newDocumentBuilder();
    // The default handler would also print each error to standard error.
    builder.setErrorHandler(new DefaultHandler());
    return builder.parse(new ByteArrayInputStream(xml)).getDocumentElement();
  }

  private static List<Element> children(Element parent, String tag) {
    return IntStream.range(0, parent.getChildNodes().getLength())
        .mapToObj(parent.getChildNodes()::item)
        .filter(child -> tag.equals(child.getNodeName()))
        .map(Element.class::cast)
        .toList();
  }

  private static Map<String, @Nullable Object> properties(Element module) {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    for (Element property : children(module, "property")) {
      properties.put(property.getAttribute("name"), jsonOrText(property.getAttribute("value")));
    }
    return properties;
  }
}
