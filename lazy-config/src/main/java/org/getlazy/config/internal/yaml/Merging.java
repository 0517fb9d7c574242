package org.getlazy.config.internal.yaml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.config.internal.tree.Value.Mapping;
import org.getlazy.config.internal.tree.Value.Member;

/** The two ways in which mappings combine. */
public final class Merging {
  public static final String PIPELINE_KEY = "engine_pipeline";

  private Merging() {}

  /** For {@code <<}: whole values, of which the mapping's own win, then the earliest. */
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
   * For {@code ~include}: mappings merge key by key, and otherwise {@code winner}'s value stands.
   */
  static Mapping deeply(Mapping base, Mapping winner) {
    Map<String, Member> members = new LinkedHashMap<>(base.members());
    winner.members().forEach((key, member) -> members.merge(key, member, Merging::member));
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
