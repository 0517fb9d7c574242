package org.getlazy.config.internal.reader;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.getlazy.config.internal.model.RepositoryAuth;
import org.getlazy.config.internal.yaml.LoadContext;
import org.getlazy.config.internal.yaml.VariableResolver;

/** Reads {@code repository_auth}. */
final class RepositoryAuthReader {
  private static final String KEY = "repository_auth";
  private static final Set<String> REFUSED = Set.of("username", "password", "email");

  private RepositoryAuthReader() {}

  static Optional<RepositoryAuth> read(LoadContext load, Section top) {
    if (!top.has(KEY)) {
      return Optional.empty();
    }
    Section section = top.section(KEY);
    RepositoryAuth auth =
        new RepositoryAuth(
            lookUp(load, section, "username_env"),
            lookUp(load, section, "password_env"),
            lookUp(load, section, "email_env"),
            section.string("token"));
    List<String> literals = section.keys().stream().filter(REFUSED::contains).toList();
    for (String key : literals) {
      section.error(
          key,
          "'%s' cannot be written in the config. Put it in a variable, and name that in '%s_env'."
              .formatted(key, key));
    }
    section.refuseUnknownKeys();
    return Optional.of(auth);
  }

  private static Optional<String> lookUp(LoadContext load, Section section, String key) {
    Optional<String> written = section.string(key);
    if (written.isEmpty()) {
      return Optional.empty();
    }
    String name = written.get();
    if (!VariableResolver.NAME.matcher(name).matches()) {
      section.error(
          key,
          "'%s' takes the name of a variable, not its value. Write it as in '%s: MY_VARIABLE'."
              .formatted(key, key));
      return Optional.empty();
    }
    Optional<String> value = Optional.ofNullable(load.environment().get(name));
    value.ifPresent(load.secrets()::add);
    if (value.isEmpty()) {
      if (!name.equals(name.toUpperCase(Locale.ROOT))) {
        // Neither set nor written like a variable: probably the credential itself.
        load.secrets().add(name);
      }
      section.warn(
          key,
          "The variable %s is not set, so '%s' is left out. Set it to pull private images."
              .formatted(name, key));
    }
    return value;
  }
}
