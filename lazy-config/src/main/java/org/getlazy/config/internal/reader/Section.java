package org.getlazy.config.internal.reader;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.getlazy.config.internal.tree.ConfigSource;
import org.getlazy.config.internal.tree.CoreSchema;
import org.getlazy.config.internal.tree.Position;
import org.getlazy.config.internal.tree.Value;
import org.getlazy.config.internal.tree.Value.Items;
import org.getlazy.config.internal.tree.Value.Mapping;
import org.getlazy.config.internal.tree.Value.Member;
import org.getlazy.config.internal.tree.Value.Scalar;
import org.getlazy.config.internal.yaml.LoadContext;
import org.getlazy.core.internal.text.Suggestions;
import org.getlazy.core.runtime.Settings;
import org.jspecify.annotations.Nullable;

/** A mapping that is read key by key, and remembers which keys were asked for. */
public final class Section implements Settings {
  private static final Set<String> TRUE_WORDS = Set.of("true", "yes", "on");
  private static final Set<String> FALSE_WORDS = Set.of("false", "no", "off");
  private static final long MAX_SECONDS = Duration.ofDays(365).toSeconds();
  private static final double NANOS_PER_SECOND = 1e9;

  private final LoadContext load;
  private final Mapping mapping;

  /** The position of this section's own key, where a missing key is reported. */
  private final Position position;

  /** Whether a key that seems to be missing may be in an include that failed. */
  private final boolean incomplete;

  private final Set<String> asked = new LinkedHashSet<>();

  /** Keys with a bad value. They read as absent, and must not also be reported as missing. */
  private final Set<String> rejected = new HashSet<>();

  private final Map<String, Section> opened = new LinkedHashMap<>();

  public Section(LoadContext load, Mapping mapping) {
    this(load, mapping, mapping.position(), false);
  }

  private Section(LoadContext load, Mapping mapping, Position position, boolean inIncomplete) {
    this.load = load;
    this.mapping = mapping;
    this.position = position;
    this.incomplete = inIncomplete || mapping.incomplete();
  }

  @Override
  public boolean has(String key) {
    return find(key).isPresent();
  }

  @Override
  public List<String> keys() {
    return members().stream().filter(member -> !member.value().isNull()).map(Member::key).toList();
  }

  @Override
  public Optional<String> string(String key) {
    return parse(key, "a single value", Optional::of);
  }

  @Override
  public Optional<Integer> integer(String key, int min, int max) {
    return parse(
        key,
        max == Integer.MAX_VALUE
            ? "a whole number, at least " + min
            : "a whole number from " + min + " to " + max,
        text ->
            CoreSchema.number(text.strip())
                .filter(Integer.class::isInstance)
                .map(Number::intValue)
                .filter(number -> number >= min && number <= max));
  }

  @Override
  public Optional<Boolean> bool(String key) {
    return parse(
        key,
        "true or false",
        text ->
            Optional.of(text.strip().toLowerCase(Locale.ROOT))
                .filter(word -> TRUE_WORDS.contains(word) || FALSE_WORDS.contains(word))
                .map(TRUE_WORDS::contains));
  }

  @Override
  public Optional<Duration> seconds(String key) {
    return parse(
        key,
        "a number of seconds above zero and up to a year, such as 30 or 0.5",
        text ->
            CoreSchema.number(text.strip())
                .map(Number::doubleValue)
                .filter(seconds -> seconds <= MAX_SECONDS)
                .map(seconds -> Math.round(seconds * NANOS_PER_SECOND))
                .filter(nanos -> nanos > 0)
                .map(Duration::ofNanos));
  }

  @Override
  public Optional<String> choice(String key, List<String> choices) {
    return parse(
        key,
        "one of " + String.join(", ", choices),
        text -> choices.stream().filter(text.strip()::equalsIgnoreCase).findFirst());
  }

  /** One of an enum's constants, by its name in any letter case. */
  <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
    List<String> names =
        Stream.of(type.getEnumConstants()).map(one -> one.name().toLowerCase(Locale.ROOT)).toList();
    return choice(key, names).map(name -> Enum.valueOf(type, name.toUpperCase(Locale.ROOT)));
  }

  @Override
  public List<String> strings(String key) {
    return scalars(key).stream().map(Scalar::text).toList();
  }

  /** A key in a remote file has no folder of its own, and gets the project's root. */
  @Override
  public Path folder(String key) {
    ConfigSource source = find(key).map(Value::position).orElse(position).source();
    return source instanceof ConfigSource.Local local
        ? requireNonNull(local.path().getParent())
        : load.root();
  }

  @Override
  public Section section(String key) {
    return opened.computeIfAbsent(key, this::open);
  }

  @Override
  public Optional<Object> value(String key) {
    return find(key).map(Value::toJson);
  }

  @Override
  public Map<String, @Nullable Object> toMap() {
    return mapping.toJson();
  }

  @Override
  public void error(String key, String message) {
    report(true, key, message);
  }

  @Override
  public void warn(String key, String message) {
    report(false, key, message);
  }

  /** The key's value, unless it is absent or null. */
  Optional<Value> find(String key) {
    asked.add(key);
    return Optional.ofNullable(mapping.members().get(key))
        .map(Member::value)
        .filter(value -> !value.isNull());
  }

  /** Parses the key's scalar. If that fails, reports that it must be what {@code needed} says. */
  <T> Optional<T> parse(String key, String needed, Function<String, Optional<T>> parser) {
    return find(key)
        .flatMap(
            value -> {
              Optional<T> parsed =
                  value instanceof Scalar scalar ? parser.apply(scalar.text()) : Optional.empty();
              if (parsed.isEmpty()) {
                reject(key, value, "'" + key + "'", needed);
              }
              return parsed;
            });
  }

  /** Like {@link #strings}, with the position of each. */
  List<Scalar> scalars(String key) {
    Optional<Value> found = find(key);
    if (found.isEmpty()) {
      return List.of();
    }
    if (found.get() instanceof Scalar one) {
      return List.of(one);
    }
    if (!(found.get() instanceof Items items)) {
      reject(key, found.get(), "'" + key + "'", "a list");
      return List.of();
    }
    List<Scalar> scalars = new ArrayList<>();
    for (Value item : items.values()) {
      if (item instanceof Scalar scalar && !scalar.isNull()) {
        scalars.add(scalar);
      } else {
        reject(
            key,
            item,
            "Each item of '" + key + "'",
            "a single value (in quotes, if it has YAML's special characters)");
      }
    }
    return scalars.size() == items.values().size() ? scalars : List.of();
  }

  /** Every key, also those with a null value. */
  Collection<Member> members() {
    return mapping.members().values();
  }

  /** The keys that nobody has asked for so far. */
  List<Member> unasked() {
    return members().stream().filter(member -> !asked.contains(member.key())).toList();
  }

  /**
   * The keys asked for so far, here and below, joined by dots. A test compares the JSON schema with
   * these.
   */
  Stream<String> askedPaths() {
    return Stream.concat(
        asked.stream(),
        opened.entrySet().stream()
            .flatMap(
                below -> below.getValue().askedPaths().map(path -> below.getKey() + "." + path)));
  }

  boolean isIncomplete() {
    return incomplete;
  }

  Position position() {
    return position;
  }

  /** A fresh section that also has this key, as if it had been written. */
  Section with(String key, String text) {
    return new Section(
        load, mapping.with(key, Scalar.string(position, text)), position, incomplete);
  }

  /** Reports each unread key as an error. This is for sections that only lazy reads. */
  void refuseUnknownKeys() {
    for (Member unknown : unasked()) {
      String hint =
          Suggestions.didYouMean(unknown.key(), asked)
              .orElse(" The keys here are " + String.join(", ", asked) + ".");
      load.problems().error(unknown.keyPosition(), "Unknown key '" + unknown.key() + "'." + hint);
    }
  }

  /**
   * Warns of unread keys that look like typos, here and in nested sections. Other unread keys are
   * allowed, because an engine may read them.
   */
  void warnOfTypos() {
    for (Member unknown : unasked()) {
      Suggestions.didYouMean(unknown.key(), asked)
          .ifPresent(
              hint ->
                  load.problems()
                      .warn(
                          unknown.keyPosition(),
                          "lazy does not know the key '" + unknown.key() + "'." + hint));
    }
    opened.values().forEach(Section::warnOfTypos);
  }

  private Section open(String key) {
    Member member = mapping.members().get(key);
    Position at = member == null ? position : member.keyPosition();
    Value value = find(key).orElse(Mapping.empty(at));
    if (value instanceof Mapping nested) {
      return new Section(load, nested, at, incomplete);
    }
    reject(key, value, "'" + key + "'", "a mapping of keys to values");
    return new Section(load, Mapping.unknown(at), at, incomplete);
  }

  private void reject(String key, Value value, String subject, String needed) {
    rejected.add(key);
    load.problems().mismatch(value, subject, needed);
  }

  private void report(boolean error, String key, String message) {
    Optional<Value> value = find(key);
    boolean followsFromAnother =
        rejected.contains(key) || value.map(Value::isDamaged).orElse(incomplete);
    if (!followsFromAnother) {
      load.problems().add(error, value.map(Value::position).orElse(position), message);
    }
  }
}
