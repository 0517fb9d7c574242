package org.getlazy.config.internal.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.getlazy.config.internal.secrets.SecretFinder;
import org.getlazy.config.internal.tree.ConfigLimits;
import org.getlazy.config.internal.tree.ConfigSource;
import org.getlazy.config.internal.tree.Position;
import org.getlazy.config.internal.tree.Problems;
import org.getlazy.config.internal.tree.Value;
import org.getlazy.config.internal.tree.Value.Broken;
import org.getlazy.config.internal.tree.Value.Items;
import org.getlazy.config.internal.tree.Value.Mapping;
import org.getlazy.config.internal.tree.Value.Member;
import org.getlazy.config.internal.tree.Value.Scalar;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Turns a file and those it includes into one tree, with aliases and variables expanded. */
public final class TreeBuilder {
  private static final String INCLUDE = "~include";
  private static final String MERGE = "<<";
  private static final Set<Tag> TYPED_TAGS =
      Set.of(YamlDocument.UNTAGGED, Tag.INT, Tag.FLOAT, Tag.BOOL, Tag.NULL);
  private static final Set<Tag> OTHER_TAGS = Set.of(Tag.STR, Tag.SEQ, Tag.MAP);

  private final Problems problems;
  private final SecretFinder secrets;
  private final YamlDocuments documents;
  private final VariableResolver variables;

  /** The files being read, from the outermost to the current one. */
  private final List<YamlDocument> chain = new ArrayList<>();

  private int values;
  private long characters;
  private int includes;

  public TreeBuilder(LoadContext load, YamlDocuments documents) {
    this.problems = load.problems();
    this.secrets = load.secrets();
    this.documents = documents;
    this.variables = new VariableResolver(load);
  }

  /** Returns the whole config. If it cannot be read, reports why and returns empty. */
  public Optional<Mapping> build(ConfigSource file) {
    try {
      return documents.open(file, Position.startOf(file)).flatMap(this::top).map(secrets::conceal);
    } catch (ConfigLimits.Exceeded exceeded) {
      exceeded.reportTo(problems);
      return Optional.empty();
    }
  }

  private Optional<Mapping> top(YamlDocument document) {
    Optional<Value> content = content(document, 0);
    if (content.isEmpty()) {
      problems.error(
          Position.startOf(document.source()),
          "The file is empty. Start it with 'version: 1', or delete it to use the defaults.");
    }
    return content.map(
        value -> asMapping(value, "A config", "a mapping that starts with 'version: 1'"));
  }

  private Optional<Value> content(YamlDocument document, int depth) {
    chain.add(document);
    Optional<Value> content = document.root().flatMap(root -> convert(root, "the value", depth));
    chain.remove(chain.size() - 1);
    return content.filter(value -> !value.isNull());
  }

  /** Returns the node's value, or empty if it is a variable that is not set. */
  private Optional<Value> convert(Node node, String subject, int depth) {
    Position position = position(node);
    ConfigLimits.checkNesting(depth, position);
    count(node instanceof ScalarNode scalar ? scalar.getValue().length() : 0, position);
    if (!TYPED_TAGS.contains(node.getTag()) && !OTHER_TAGS.contains(node.getTag())) {
      return broken(
          position,
          "lazy does not know this YAML tag. Put text that starts with '!' in quotes; to include a file, write '~include: FILE'.");
    }
    if (node.isTwoStepsConstruction()) {
      return broken(position, "This holds an alias of itself, so it never ends. Remove the alias.");
    }
    if (node instanceof MappingNode mapping) {
      return Optional.of(mapping(mapping, depth));
    }
    if (node instanceof SequenceNode sequence) {
      List<Value> items = new ArrayList<>();
      for (Node item : sequence.getValue()) {
        convert(item, "this item", depth + 1).ifPresent(items::add);
      }
      return Optional.of(new Items(position, items));
    }
    String text = ((ScalarNode) node).getValue();
    Optional<Value> value =
        variables.resolve(
            new Scalar(position, text, text, TYPED_TAGS.contains(node.getTag())), subject);
    if (value.orElse(null) instanceof Scalar resolved) {
      characters += Math.max(0, resolved.text().length() - text.length());
      ConfigLimits.checkSize(values, characters, position);
    }
    return value;
  }

  private Mapping mapping(MappingNode node, int depth) {
    Map<String, Position> seen = new HashMap<>();
    Map<String, Member> own = new LinkedHashMap<>();
    List<Value> merged = new ArrayList<>();
    List<Value> targets = new ArrayList<>();
    for (NodeTuple tuple : node.getValue()) {
      Position at = position(tuple.getKeyNode());
      if (!(tuple.getKeyNode() instanceof ScalarNode keyNode)) {
        count(0, at);
        problems.error(at, "A key must be text, not a list or mapping. Put it in quotes.");
        continue;
      }
      String key = keyNode.getValue();
      count(key.length(), at);
      Position first = seen.putIfAbsent(key, at);
      if (first != null) {
        problems.error(
            at,
            "'"
                + key
                + "' is already set on line "
                + first.line()
                + ". "
                + (INCLUDE.equals(key) || MERGE.equals(key)
                    ? "Give it one list instead."
                    : "Remove one of the two."));
        continue;
      }
      Optional<Value> value = convert(tuple.getValueNode(), "'" + key + "'", depth + 1);
      if (INCLUDE.equals(key)) {
        value.map(TreeBuilder::oneOrMany).ifPresent(targets::addAll);
      } else if (MERGE.equals(key) && keyNode.isPlain()) {
        value.map(TreeBuilder::oneOrMany).ifPresent(merged::addAll);
      } else {
        value.ifPresent(present -> own.put(key, new Member(key, at, present)));
      }
    }
    Mapping written =
        MappingMerger.withMergeKeys(
            new Mapping(position(node), own, false),
            merged.stream()
                .map(value -> asMapping(value, "What '<<' merges", "a mapping, such as '*anchor'"))
                .toList());
    return targets.stream()
        .map(target -> include(target, depth))
        .reduce(MappingMerger::deeply)
        .map(included -> MappingMerger.deeply(included, written))
        .orElse(written);
  }

  private Mapping include(Value target, int depth) {
    Position at = target.position();
    if (!(target instanceof Scalar scalar) || scalar.isNull() || scalar.text().isBlank()) {
      problems.mismatch(target, "What '~include' names", "a path or a URL");
      return Mapping.unknown(at);
    }
    includes++;
    if (includes > ConfigLimits.INCLUDES) {
      throw new ConfigLimits.Exceeded(
          at,
          "The config has more than "
              + ConfigLimits.INCLUDES
              + " includes. Join some of the files.");
    }
    return documents
        .locate(scalar)
        .flatMap(source -> documents.open(source, at))
        .filter(document -> mayEnter(document.source(), at))
        .map(document -> content(document, depth).orElse(Mapping.empty(at)))
        .map(value -> asMapping(value, "An included file", "a mapping of keys to values"))
        .orElse(Mapping.unknown(at));
  }

  private boolean mayEnter(ConfigSource source, Position at) {
    List<String> cycle =
        chain.stream()
            .map(YamlDocument::source)
            .dropWhile(outer -> !YamlDocuments.same(outer, source))
            .map(ConfigSource::name)
            .toList();
    if (!cycle.isEmpty()) {
      problems.error(
          at,
          "These files include each other: %s -> %s. Remove one of the includes."
              .formatted(String.join(" -> ", cycle), source.name()));
      return false;
    }
    if (chain.size() > ConfigLimits.INCLUDE_DEPTH) {
      problems.error(
          at,
          "Includes nest more than "
              + ConfigLimits.INCLUDE_DEPTH
              + " files deep. Include this file from one nearer to lazy.yaml.");
      return false;
    }
    return true;
  }

  private Mapping asMapping(Value value, String subject, String needed) {
    if (value instanceof Mapping mapping) {
      return mapping;
    }
    // A file of bare text may well be a token that was included by mistake.
    Value unquoted = value instanceof Scalar scalar ? scalar.shownAs("...") : value;
    problems.mismatch(unquoted, subject, needed);
    return Mapping.unknown(value.position());
  }

  private static List<Value> oneOrMany(Value value) {
    return value instanceof Items items ? items.values() : List.of(value);
  }

  private Optional<Value> broken(Position position, String message) {
    problems.error(position, message);
    return Optional.of(new Broken(position));
  }

  private void count(int length, Position position) {
    values++;
    characters += length;
    ConfigLimits.checkSize(values, characters, position);
  }

  private Position position(Node node) {
    return chain.get(chain.size() - 1).position(node);
  }
}
