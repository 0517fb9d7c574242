package org.getlazy.e2e.release;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What programs outside lazy can rely on: for each public type, a sorted set of facts. */
record PublicApi(Map<String, Set<String>> facts) {
  /** Their Javadoc has always said that only lazy implements them. */
  private static final Set<String> MAY_GAIN_METHODS =
      Set.of("core.runtime.Settings", "sdk.EngineHost");

  static PublicApi ofThisBuild() {
    Map<String, Set<String>> facts = new TreeMap<>();
    MainClasses.ALL.stream()
        .filter(type -> !type.getPackageName().contains(".internal"))
        .map(type -> type.reflect())
        .filter(PublicApi::isVisible)
        .forEach(
            type ->
                facts.put(
                    shorten(type.getTypeName()),
                    factsOf(type)
                        .map(PublicApi::shorten)
                        .collect(Collectors.toCollection(TreeSet::new))));
    return new PublicApi(facts);
  }

  /** Reads what {@link #text} wrote. */
  static PublicApi parse(String text) {
    Map<String, Set<String>> facts = new TreeMap<>();
    for (String block : text.split("\n(?=\\S)", -1)) {
      List<String> lines = block.lines().map(String::strip).toList();
      facts.put(lines.get(0), new TreeSet<>(lines.subList(1, lines.size())));
    }
    return new PublicApi(facts);
  }

  String text() {
    StringBuilder text = new StringBuilder();
    facts.forEach(
        (type, own) -> text.append(type).append('\n').append(String.join("\n", own).indent(2)));
    return text.toString();
  }

  /** The changes since a release that could stop its users' code from compiling or linking. */
  List<String> breaksSince(PublicApi release) {
    List<String> breaks = new ArrayList<>();
    release.facts.forEach(
        (type, released) -> {
          Set<String> now = facts.getOrDefault(type, Set.of());
          released.stream()
              .filter(
                  fact ->
                      !now.contains(fact)
                          && !now.contains(fact.replaceFirst("^abstract ", "default ")))
              .forEach(fact -> breaks.add(type + " has lost: " + fact));
          now.stream()
              .filter(
                  fact ->
                      fact.startsWith("abstract ")
                          && !released.contains(fact)
                          && !MAY_GAIN_METHODS.contains(type))
              .forEach(fact -> breaks.add(type + " now demands: " + fact));
        });
    return breaks;
  }

  private static String shorten(String names) {
    return names.replaceAll("\\bjava\\.([a-z]+\\.)+|public |org\\.getlazy\\.", "");
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  private static Stream<String> factsOf(Class<?> type) {
    List<String> facts = new ArrayList<>();
    facts.add(
        type.isInterface()
            ? "- is an interface"
            : Modifier.isAbstract(type.getModifiers()) ? "abstract class" : "- is a class");
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
      facts.add("- can be extended");
    }
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> facts.add("- extends " + parent.getTypeName()));
    Stream.<Member[]>of(
            type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
        .flatMap(Stream::of)
        .filter(
            member ->
                !member.isSynthetic()
                    && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
        .filter(
            member ->
                !Set.of("equals", "hashCode", "toString", "values", "valueOf")
                    .contains(member.getName()))
        .map(
            member ->
                member instanceof Field field
                    ? field.toGenericString()
                    : ((Executable) member).toGenericString())
        .forEach(member -> facts.add(member.replace(" " + type.getTypeName() + ".", " ")));
    return facts.stream();
  }
}
