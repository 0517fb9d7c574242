package org.getlazy.core.internal.plan;

import java.util.Locale;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.Role;

/** An engine under its id, not yet started. */
public record DeclaredEngine(String id, Engine engine, EngineOptions options) {

  /** The form in which ids are compared, since letter case does not matter. */
  public static String key(String id) {
    return id.toLowerCase(Locale.ROOT);
  }

  /** What the engine says about itself just now, with the options applied. */
  public EngineMeta meta() {
    EngineMeta own = engine.meta();
    EngineMeta given = options.meta().orElse(own);
    // An engine that only names its languages is taken for a linter, which the config may correct.
    boolean corrected = own.role() == Role.LINTER && given.role() == Role.FORMATTER;
    Role role = own.role() == Role.UNKNOWN || corrected ? given.role() : own.role();
    return new EngineMeta(
        given.languages(),
        role == Role.UNKNOWN ? roleById() : role,
        options.scope().orElse(own.scope()),
        given.extra());
  }

  /** The protocol has no roles, so the official filters are recognised by their ids. */
  private Role roleById() {
    return switch (key(id)) {
      case "postprocessor", "postp" -> Role.FILTER;
      case "reducer" -> Role.REDUCER;
      default -> Role.UNKNOWN;
    };
  }
}
