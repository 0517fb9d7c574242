package org.getlazy.engines.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.protocol.FindingLimit;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlVersionException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.Scanner;
import org.snakeyaml.engine.v2.scanner.ScannerImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * Follows SnakeYAML's events. No value is built, so an alias costs nothing and a tag runs nothing.
 */
final class YamlSyntax {
  /** For each token, SnakeYAML goes through all the open brackets. */
  private static final int MAX_DEPTH = 1000;

  /** Plain scalars that are not strings, and so differ from the same characters in quotes. */
  private static final Pattern NOT_A_STRING =
      Pattern.compile("(?i)|~|null|true|false|[-+]?\\d++(?:\\.\\d*+)?(?:e[-+]?\\d++)?|0[xo]\\w++");

  private static final Pattern STANDARD_TAG =
      Pattern.compile(
          "!|tag:yaml\\.org,2002:(?:null|bool|int|float|binary|timestamp|omap|pairs|set|str|seq|map|merge)");

  /** A key's identity. Comparable, so that keys with one hash code do not slow a set down. */
  private record Key(String type, String value) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      return value.equals(other.value) ? type.compareTo(other.type) : value.compareTo(other.value);
    }
  }

  /** A mapping or sequence that has begun. */
  private static final class Container {
    private final boolean isMapping;
    private final Set<Key> keys = new HashSet<>();
    private int children;

    Container(boolean isMapping) {
      this.isMapping = isMapping;
    }

    /** Counts one more child, and says whether it is a key. */
    boolean nextIsKey() {
      children++;
      return isMapping && children % 2 == 1;
    }
  }

  private final YamlSource source;
  private final boolean loads;
  private final boolean severalDocuments;
  private final Deque<Container> open = new ArrayDeque<>();
  private final List<SyntaxIssue> issues = new ArrayList<>();
  private Set<String> anchors = new HashSet<>();
  private int lastEventEnd;
  private int documents;

  private YamlSyntax(String text, boolean loads, boolean severalDocuments) {
    this.loads = loads;
    this.severalDocuments = severalDocuments;
    this.source = new YamlSource(text);
  }

  static List<SyntaxIssue> issuesIn(String text) throws EngineException, InterruptedException {
    return new YamlSyntax(text, false, true).read();
  }

  /** Also finds the tags that a safe loader cannot build a value for. */
  static List<SyntaxIssue> issuesInLoading(String text, boolean severalDocuments)
      throws EngineException, InterruptedException {
    return new YamlSyntax(text, true, severalDocuments).read();
  }

  private List<SyntaxIssue> read() throws EngineException, InterruptedException {
    String text = source.text();
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            // Each refill copies what is buffered, which takes quadratic time on a long line.
            .setBufferSize(text.length() + 2)
            .build();
    try {
      Scanner scanner = new ScannerImpl(settings, new StreamReader(settings, source.disguised()));
      Parser parser = new ParserImpl(settings, new YamlTokens(scanner, source));
      while (parser.hasNext()) {
        SyntaxLimits.checkInterrupt();
        FindingLimit.check(issues.size());
        accept(parser.next());
      }
    } catch (YamlTokens.HiddenMistake e) {
      issues.add(e.issue());
    } catch (MarkedYamlEngineException e) {
      issues.add(YamlErrors.explain(e, source));
    } catch (ReaderException e) {
      issues.add(YamlErrors.explain(e, source));
    } catch (YamlVersionException e) {
      issues.add(
          SyntaxIssue.syntaxAt("Unknown YAML version", text, text.indexOf("%YAML", lastEventEnd)));
    } catch (NumberFormatException e) {
      // How SnakeYAML fails on an escape far beyond Unicode.
      issues.add(
          SyntaxIssue.syntaxAt(YamlErrors.BAD_ESCAPE, text, text.indexOf("\\U", lastEventEnd)));
    }
    return issues;
  }

  private void accept(Event event) throws EngineException {
    lastEventEnd = source.offsetOf(event.getEndMark());
    if (event instanceof DocumentStartEvent) {
      anchors = new HashSet<>();
      documents++;
      if (documents == 2 && !severalDocuments) {
        report(
            "multiple-documents",
            "A second document. check-yaml takes only one, unless it gets --allow-multiple-documents",
            event);
      }
    } else if (event instanceof CollectionEndEvent) {
      open.pop();
    } else if (event instanceof NodeEvent node) {
      checkAnchor(node);
      if (loads) {
        checkTag(node);
      }
      if (!open.isEmpty() && open.element().nextIsKey()) {
        checkKey(node);
      }
      if (node instanceof CollectionStartEvent) {
        open.push(new Container(node instanceof MappingStartEvent));
        SyntaxLimits.checkDepth(open.size(), MAX_DEPTH);
      }
    }
  }

  private void checkAnchor(NodeEvent node) {
    if (!(node instanceof AliasEvent alias)) {
      node.getAnchor().ifPresent(anchor -> anchors.add(anchor.getValue()));
    } else if (!anchors.contains(alias.getAlias().getValue())) {
      String anchor = SyntaxIssue.quote("&" + YamlSource.reveal(alias.getAlias().getValue()));
      report("undefined-alias", "No anchor " + anchor + " comes before this alias", alias);
    }
  }

  private void checkTag(NodeEvent node) {
    Optional<String> tag =
        node instanceof ScalarEvent scalar
            ? scalar.getTag()
            : node instanceof CollectionStartEvent start ? start.getTag() : Optional.empty();
    if (tag.isPresent() && !STANDARD_TAG.matcher(tag.get()).matches()) {
      String written = YamlSource.reveal(tag.get()).replace("tag:yaml.org,2002:", "!!");
      int from = source.offsetOf(node.getStartMark());
      issues.add(
          SyntaxIssue.error(
              "unknown-tag",
              "Unknown tag %s. check-yaml takes it only with --unsafe"
                  .formatted(SyntaxIssue.quote(written)),
              from,
              from + 1));
    }
  }

  private void checkKey(NodeEvent node) {
    if (node instanceof AliasEvent alias) {
      addKey(new Key("alias", "*" + YamlSource.reveal(alias.getAlias().getValue())), node);
    } else if (node instanceof ScalarEvent scalar && !isMergeKey(scalar)) {
      String value = YamlSource.reveal(scalar.getValue());
      boolean isString = !scalar.isPlain() || !NOT_A_STRING.matcher(value).matches();
      addKey(new Key(scalar.getTag().orElse(isString ? "string" : "other"), value), node);
    }
  }

  private static boolean isMergeKey(ScalarEvent scalar) {
    return scalar.isPlain() && "<<".equals(scalar.getValue());
  }

  private void addKey(Key key, NodeEvent node) {
    if (!open.element().keys.add(key)) {
      report(SyntaxIssue.DUPLICATE_KEY, "Duplicate key " + SyntaxIssue.quote(key.value()), node);
    }
  }

  private void report(String rule, String message, Event event) {
    int from = source.offsetOf(event.getStartMark());
    issues.add(SyntaxIssue.error(rule, message, from, source.offsetOf(event.getEndMark())));
  }
}
