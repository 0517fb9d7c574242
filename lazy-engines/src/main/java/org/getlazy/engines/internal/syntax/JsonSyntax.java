package org.getlazy.engines.internal.syntax;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.protocol.FindingLimit;
import org.getlazy.core.internal.text.Lines;

/** Reads one JSON value with Jackson's streaming parser. */
final class JsonSyntax {
  private static final JsonFactory STRICT = factory().build();
  private static final JsonFactory WITH_NAN =
      factory().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
  private static final JsonFactory LENIENT =
      factory()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private static final int MAX_POINTER_DEPTH = 3;

  /** Keys that people repeat on purpose, because JSON has no comments. */
  private static final Pattern COMMENT_KEY =
      Pattern.compile("(?is)(?://|/\\*|#(?!\\w)).*|[_$]++comments?+_*+|_*+");

  /** An object or array that has begun. */
  private record Container(int start, Set<String> keys) {}

  private final String text;
  private final JsonDialect dialect;
  private final Deque<Container> open = new ArrayDeque<>();
  private final List<SyntaxIssue> issues = new ArrayList<>();
  private int lastTokenEnd;

  private JsonSyntax(String text, JsonDialect dialect) {
    this.text = text;
    this.dialect = dialect;
  }

  static List<SyntaxIssue> issuesIn(String text, JsonDialect dialect)
      throws EngineException, InterruptedException {
    if (dialect != JsonDialect.LINES) {
      return new JsonSyntax(text, dialect).read();
    }
    List<SyntaxIssue> issues = new ArrayList<>();
    Lines lines = new Lines(text);
    for (int line = 1; line <= lines.count(); line++) {
      for (SyntaxIssue issue : new JsonSyntax(lines.text(line), dialect).read()) {
        issues.add(issue.movedBy(lines.start(line)));
        FindingLimit.check(issues.size());
      }
    }
    return issues;
  }

  /** The strings whose JSON Pointers match, up to the first mistake. Comments are allowed. */
  static List<String> stringsAt(String text, String pointerRegex) {
    Pattern pointers = Pattern.compile(pointerRegex);
    List<String> strings = new ArrayList<>();
    try (JsonParser parser = LENIENT.createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        JsonStreamContext place = parser.getParsingContext();
        if (token == JsonToken.VALUE_STRING
            && place.getNestingDepth() <= MAX_POINTER_DEPTH
            && pointers.matcher(place.pathAsPointer().toString()).matches()) {
          strings.add(parser.getText());
        }
      }
    } catch (IOException reportedWithThatFile) {
      return strings;
    }
    return strings;
  }

  /** Whether a comment or a trailing comma stands outside the strings. */
  static boolean needsLenience(String text) {
    boolean inString = false;
    char last = ' ';
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (!inString && (c == '/' || (last == ',' && (c == '}' || c == ']')))) {
        return true;
      }
      inString ^= c == '"';
      last = c > ' ' ? c : last;
      at += c == '\\' ? 2 : 1;
    }
    return false;
  }

  /** Jackson's limits guard conversions that are never made here, and would refuse valid files. */
  private static JsonFactoryBuilder factory() {
    return new JsonFactoryBuilder()
        .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(Integer.MAX_VALUE)
                .maxNameLength(Integer.MAX_VALUE)
                .maxNumberLength(Integer.MAX_VALUE)
                .maxStringLength(Integer.MAX_VALUE)
                .build());
  }

  private List<SyntaxIssue> read() throws EngineException, InterruptedException {
    JsonFactory factory =
        switch (dialect) {
          case COMMENTS -> LENIENT;
          case HOOK -> WITH_NAN;
          default -> STRICT;
        };
    try (JsonParser parser = factory.createParser(text.toCharArray())) {
      readValue(parser);
    } catch (JsonParseException e) {
      int container = open.isEmpty() ? -1 : open.element().start();
      issues.add(new JsonErrors(text, container, lastTokenEnd).explain(e));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return issues;
  }

  private void readValue(JsonParser parser)
      throws IOException, EngineException, InterruptedException {
    do {
      SyntaxLimits.checkInterrupt();
      FindingLimit.check(issues.size());
      JsonToken token = parser.nextToken();
      if (token == null) {
        if (dialect == JsonDialect.STRICT || dialect == JsonDialect.HOOK) {
          issues.add(SyntaxIssue.syntaxAt("The file is empty, but JSON needs a value", text, 0));
        }
        return;
      }
      accept(token, parser);
    } while (!open.isEmpty());
    if (parser.nextToken() != null) {
      issues.add(SyntaxIssue.syntaxAt(JsonErrors.AFTER_THE_END, text, tokenStart(parser)));
    }
  }

  private void accept(JsonToken token, JsonParser parser) throws IOException, EngineException {
    int start = tokenStart(parser);
    if (token == JsonToken.FIELD_NAME) {
      lastTokenEnd = JsonErrors.endOfString(text, start);
      String key = parser.currentName();
      if (!open.element().keys().add(key)
          && (dialect == JsonDialect.HOOK || !COMMENT_KEY.matcher(key).matches())) {
        String message = "Duplicate key " + SyntaxIssue.quote(key);
        issues.add(SyntaxIssue.warning(SyntaxIssue.DUPLICATE_KEY, message, start, lastTokenEnd));
      }
      return;
    }
    if (token.isStructStart()) {
      open.push(new Container(start, new HashSet<>()));
      SyntaxLimits.checkDepth(open.size());
    } else if (token.isStructEnd()) {
      open.pop();
    }
    parser.finishToken();
    lastTokenEnd =
        token == JsonToken.VALUE_STRING
            ? JsonErrors.endOfString(text, start)
            : start + parser.getTextLength();
  }

  private static int tokenStart(JsonParser parser) {
    return (int) parser.currentTokenLocation().getCharOffset();
  }
}
