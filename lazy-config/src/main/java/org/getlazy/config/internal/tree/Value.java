package org.getlazy.config.internal.tree;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/** A part of a config and where it was written, with aliases, includes and variables resolved. */
public sealed interface Value {

  Position position();

  /** The value as maps, lists, strings, numbers, booleans and null. */
  @Nullable Object toJson();

  /** Describes the value for an error message. */
  String describe();

  /** Whether a part of it is missing because of a mistake that is already reported. */
  boolean isDamaged();

  default boolean isNull() {
    return false;
  }

  /**
   * A string, number, boolean or null.
   *
   * @param shown the text with secrets masked
   * @param typed whether the text decides the type, as it does without quotes or variables
   */
  record Scalar(Position position, String text, String shown, boolean typed) implements Value {
    private static final int LONGEST_QUOTED = 40;

    public static Scalar string(Position position, String text) {
      return new Scalar(position, text, text, false);
    }

    public Scalar shownAs(String masked) {
      return new Scalar(position, text, masked, typed);
    }

    @Override
    public @Nullable Object toJson() {
      return typed ? CoreSchema.parse(text) : text;
    }

    /** A long text is left out, not cut: half a secret would no longer be recognised. */
    @Override
    public String describe() {
      if (isNull() || text.isEmpty()) {
        return "empty";
      }
      return shown.length() > LONGEST_QUOTED ? "a long text" : "'" + shown + "'";
    }

    @Override
    public boolean isDamaged() {
      return false;
    }

    @Override
    public boolean isNull() {
      return typed && CoreSchema.isNull(text);
    }
  }

  /** A list. */
  record Items(Position position, List<Value> values) implements Value {
    @Override
    public Object toJson() {
      return values.stream().map(Value::toJson).toList();
    }

    @Override
    public String describe() {
      return "a list";
    }

    @Override
    public boolean isDamaged() {
      return values.stream().anyMatch(Value::isDamaged);
    }
  }

  /** One key of a mapping, with its value. */
  record Member(String key, Position keyPosition, Value value) {
    public Member withValue(Value other) {
      return new Member(key, keyPosition, other);
    }
  }

  /**
   * Keys and their values, in the order written.
   *
   * @param incomplete whether keys may be missing, at any depth, because an include or merge failed
   */
  record Mapping(Position position, Map<String, Member> members, boolean incomplete)
      implements Value {

    public static Mapping empty(Position position) {
      return new Mapping(position, Map.of(), false);
    }

    /** Stands for a mapping that could not be read. */
    public static Mapping unknown(Position position) {
      return new Mapping(position, Map.of(), true);
    }

    public Mapping with(String key, Value value) {
      Map<String, Member> more = new LinkedHashMap<>(members);
      more.put(key, new Member(key, value.position(), value));
      return new Mapping(position, more, incomplete);
    }

    @Override
    public Map<String, @Nullable Object> toJson() {
      Map<String, @Nullable Object> json = new LinkedHashMap<>();
      members.forEach((key, member) -> json.put(key, member.value().toJson()));
      return JsonValues.copyOf(json);
    }

    @Override
    public String describe() {
      return "a mapping";
    }

    @Override
    public boolean isDamaged() {
      return incomplete || members.values().stream().anyMatch(member -> member.value().isDamaged());
    }
  }

  /** Replaces a value whose mistake is already reported, so that it causes no further errors. */
  record Broken(Position position) implements Value {
    @Override
    public @Nullable Object toJson() {
      return null;
    }

    @Override
    public String describe() {
      return "unreadable";
    }

    @Override
    public boolean isDamaged() {
      return true;
    }
  }
}
