package org.getlazy.engines.internal.text;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/** The {@code args} in a built-in engine's config. Each option is taken out when it is read. */
final class Arguments {
  private final String engine;
  private final List<String> unread;
  private final List<String> known = new ArrayList<>();

  private Arguments(String engine, List<String> words) {
    this.engine = engine;
    this.unread = new ArrayList<>(words);
  }

  static Arguments of(String engine, Map<String, @Nullable Object> config) throws EngineException {
    Object given = config.getOrDefault("args", List.of());
    if (!Set.of("args").containsAll(config.keySet())
        || !(given instanceof List<?> list && JsonValues.asTexts(list).size() == list.size())) {
      throw new EngineException(
          "The config of '%s' has only 'args', which is a list of arguments.".formatted(engine));
    }
    return new Arguments(engine, JsonValues.asTexts(given));
  }

  /** Whether the flag is given under one of its names. */
  boolean flag(String... names) {
    known.add(names[0]);
    return unread.removeAll(List.of(names));
  }

  /**
   * Each value of the option, from {@code --name=value}, {@code --name value} or {@code -nvalue}.
   */
  List<String> values(String... names) throws EngineException {
    known.add(names[0]);
    List<String> values = new ArrayList<>();
    for (Iterator<String> words = unread.iterator(); words.hasNext(); ) {
      String word = words.next();
      Optional<String> name =
          Stream.of(names)
              .filter(
                  one ->
                      one.length() == 2 ? word.startsWith(one) : (word + "=").startsWith(one + "="))
              .findFirst();
      if (name.isEmpty()) {
        continue;
      }
      words.remove();
      if (!word.equals(name.get())) {
        values.add(word.substring(name.get().length()).replaceFirst("^=", ""));
      } else if (words.hasNext()) {
        values.add(words.next());
        words.remove();
      } else {
        throw mistake(word + " needs a value");
      }
    }
    return values;
  }

  /** The option's last value. */
  Optional<String> value(String... names) throws EngineException {
    return values(names).stream().reduce((earlier, later) -> later);
  }

  EngineException mistake(String what) {
    return new EngineException("In the 'args' of '%s', %s.".formatted(engine, what));
  }

  void requireAllRead() throws EngineException {
    if (!unread.isEmpty()) {
      throw mistake(
          "'%s' is unknown. It takes %s"
              .formatted(unread.get(0), known.isEmpty() ? "none" : String.join(", ", known)));
    }
  }
}
