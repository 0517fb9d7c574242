package org.getlazy.config.internal.yaml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.config.internal.tree.Value.Mapping;
import org.getlazy.config.internal.tree.Value.Member;

/** Merges mappings, for YAML's {@code <<} key and for {@code ~include}. */
public final class MappingMerger {
  public static final String PIPELINE_KEY = "engine_pipeline";

  private MappingMerger() {}

  /**
   * For {@code <<}: values are replaced whole. The mapping's own keys win, and then those of the
   * earliest merged mapping.
   */
  static Mapping withMergeKeys(Mapping own, List<Mapping> merged) {
    if (merged.isEmpty()) {
      return own;
    }
    Map<String, Member> members = new LinkedHashMap<>();
    merged.forEach(mapping -> mapping.members().forEach(members::putIfAbsent));
    members.putAll(own.members());
    return new Mapping(own.position(), members, merged.stream().anyMatch(Mapping::incomplete));
  }

  /**
   * For {@code ~include}: nested mappings are merged key by key. Any other value in {@code winner}
   * replaces the one in {@code base}.
   */
  static Mapping deeply(Mapping base, Mapping winner) {
    Map<String, Member> members = new LinkedHashMap<>(base.members());
    winner.members().forEach((key, member) -> members.merge(key, member, MappingMerger::member));
    return new Mapping(winner.position(), members, base.incomplete() || winner.incomplete());
  }

  private static Member member(Member base, Member winner) {
    // A sequence merged into a bundle would make a pipeline with two roots.
    if (!PIPELINE_KEY.equals(winner.key())
        && base.value() instanceof Mapping under
        && winner.value() instanceof Mapping over) {
      return winner.withValue(deeply(under, over));
    }
    return winner;
  }
}
