package org.getlazy.tools.internal.process;

import java.util.List;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.runtime.Settings;

/** Reads argument lists from the config. */
public final class CommandLines {
  private CommandLines() {}

  /** Reads an argument list. Returns an empty list after reporting an error. */
  public static List<String> read(Settings settings, String key) {
    if (settings.value(key).orElse(null) instanceof String line && line.strip().contains(" ")) {
      settings.error(
          key,
          "'%s' is a list of arguments, and no shell reads it. Write it as %s."
              .formatted(key, Json.text(List.of(line.strip().split("\\s+", -1)))));
      return List.of();
    }
    List<String> arguments = settings.strings(key);
    if (arguments.isEmpty() || arguments.get(0).isBlank()) {
      settings.error(key, "'%s' must start with a program, as in [node, lint.js].".formatted(key));
      return List.of();
    }
    return arguments;
  }
}
