package org.getlazy.config.internal.yaml;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.getlazy.config.internal.tree.ConfigLimits;
import org.getlazy.config.internal.tree.ConfigSource;
import org.getlazy.config.internal.tree.Position;
import org.getlazy.config.internal.tree.Problems;
import org.getlazy.core.internal.text.Lines;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.comments.CommentLine;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** The YAML nodes of one file, with their positions. */
final class YamlDocument {
  /** Marks an unquoted scalar without a tag. {@link CoreSchema} types it later. */
  static final Tag UNTAGGED = new Tag("untagged");

  private final ConfigSource source;
  private final Lines lines;

  /** The code point index of each character that takes two UTF-16 units. */
  private final int[] surrogatePairs;

  private Optional<Node> root = Optional.empty();

  private YamlDocument(ConfigSource source, String text) {
    this.source = source;
    this.lines = new Lines(text);
    int[] codePoints = text.codePoints().toArray();
    this.surrogatePairs =
        IntStream.range(0, codePoints.length)
            .filter(index -> Character.isSupplementaryCodePoint(codePoints[index]))
            .toArray();
  }

  /**
   * Parses the text, or reports why it is not YAML. The parser's exceptions are not passed on,
   * because they quote the file, which may hold secrets.
   */
  static Optional<YamlDocument> parse(ConfigSource source, String text, Problems problems) {
    YamlDocument document = new YamlDocument(source, text);
    StreamReader reader = new StreamReader(text);
    try {
      document.root = Optional.ofNullable(document.new BoundedComposer(reader).getSingleNode());
      return Optional.of(document);
    } catch (MarkedYAMLException invalid) {
      Position position = document.position(SyntaxErrors.markOf(invalid).getIndex());
      problems.error(position, SyntaxErrors.explain(invalid, document.lines.text(position.line())));
    } catch (ReaderException unprintable) {
      int offset = Math.max(0, text.indexOf(unprintable.getCodePoint()));
      problems.error(
          document.position(text.codePointCount(0, offset)),
          String.format(
              Locale.ROOT,
              "YAML does not allow the character U+%04X. Remove it, and save the file as UTF-8.",
              unprintable.getCodePoint()));
    } catch (YAMLException | IllegalArgumentException invalid) {
      problems.error(document.position(reader.getIndex()), SyntaxErrors.GENERAL);
    }
    return Optional.empty();
  }

  ConfigSource source() {
    return source;
  }

  /** Empty if the file is blank or holds only comments. */
  Optional<Node> root() {
    return root;
  }

  Position position(Node node) {
    return position(node.getStartMark().getIndex());
  }

  /** The parser counts code points, where lazy counts UTF-16 units. */
  private Position position(int codePointIndex) {
    int found = Arrays.binarySearch(surrogatePairs, codePointIndex);
    int offset = codePointIndex + (found >= 0 ? found : -found - 1);
    return new Position(source, lines.lineOf(offset), lines.columnOf(offset));
  }

  private static LoaderOptions options() {
    LoaderOptions options = new LoaderOptions();
    // ConfigLimits checks both instead. It reports a position, and counts what aliases expand to.
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    options.setNestingDepthLimit(Integer.MAX_VALUE);
    // Nothing is ever constructed from a tag, and TreeBuilder refuses those it does not know.
    options.setTagInspector(tag -> true);
    return options;
  }

  /** Leaves unquoted scalars untyped, where SnakeYAML would apply YAML 1.1. */
  private static final class NoTyping extends Resolver {
    @Override
    public Tag resolve(NodeId kind, String value, boolean implicit) {
      return kind == NodeId.scalar && implicit ? UNTAGGED : super.resolve(kind, value, false);
    }
  }

  /** Stops before a file can exhaust the stack or the heap. */
  private final class BoundedComposer extends Composer {
    private int depth;
    private int nodes;

    BoundedComposer(StreamReader reader) {
      super(new ParserImpl(reader, options()), new NoTyping(), options());
    }

    @Override
    protected Node composeScalarNode(String anchor, List<CommentLine> comments) {
      return bounded(() -> super.composeScalarNode(anchor, comments));
    }

    @Override
    protected Node composeSequenceNode(String anchor) {
      return bounded(() -> super.composeSequenceNode(anchor));
    }

    @Override
    protected Node composeMappingNode(String anchor) {
      return bounded(() -> super.composeMappingNode(anchor));
    }

    private Node bounded(Supplier<Node> compose) {
      Position position = position(parser.peekEvent().getStartMark().getIndex());
      nodes++;
      ConfigLimits.checkSize(nodes, 0, position);
      ConfigLimits.checkNesting(depth, position);
      depth++;
      Node node = compose.get();
      depth--;
      return node;
    }
  }
}
