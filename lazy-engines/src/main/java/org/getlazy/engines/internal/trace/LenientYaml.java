package org.getlazy.engines.internal.trace;

import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Reads another tool's YAML, whatever tags and repeated keys it has. Every scalar is text. */
final class LenientYaml {

  private LenientYaml() {}

  /** The first document as maps, lists and strings. Empty if the text is not YAML. */
  static Optional<Object> parse(String text) {
    try {
      LoadSettings settings = LoadSettings.builder().setMaxAliasesForCollections(10_000).build();
      Iterator<Node> documents = new Compose(settings).composeAllFromString(text).iterator();
      return Optional.of(
          documents.hasNext() ? plain(documents.next(), new IdentityHashMap<>()) : Map.of());
    } catch (YamlEngineException | StackOverflowError malformed) {
      return Optional.empty();
    }
  }

  /** An alias shares its anchor's value, so that aliases can neither multiply nor loop. */
  @SuppressWarnings("PMD.LooseCoupling") // Error Prone wants identity to show in the type.
  private static Object plain(Node node, IdentityHashMap<Node, Object> done) {
    Object known = done.putIfAbsent(node, "");
    if (known != null) {
      return known;
    }
    Object value = "";
    if (node instanceof ScalarNode scalar) {
      value = scalar.getValue();
    } else if (node instanceof SequenceNode sequence) {
      value = sequence.getValue().stream().map(item -> plain(item, done)).toList();
    } else if (node instanceof MappingNode mapping) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      for (NodeTuple member : mapping.getValue()) {
        String key = asText(plain(member.getKeyNode(), done)).orElse("");
        Object inner = plain(member.getValueNode(), done);
        if ("<<".equals(key)) {
          asMap(inner).forEach(map::putIfAbsent);
        } else {
          map.put(key, inner);
        }
      }
      value = map;
    }
    done.put(node, value);
    return value;
  }
}
