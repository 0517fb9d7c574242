package org.getlazy.config.internal.reader;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.getlazy.config.internal.tree.Position;
import org.getlazy.config.internal.tree.Problems;
import org.getlazy.config.internal.tree.Value.Mapping;
import org.getlazy.config.internal.tree.Value.Member;
import org.getlazy.config.internal.tree.Value.Scalar;
import org.getlazy.config.internal.yaml.LoadContext;

/** Reads an engine's {@code import_env} and {@code env}, of which {@code env} wins. */
final class EnvironmentReader {
  private static final String ENV = "env";

  /** Wider than a shell's rule, since programs also read names such as {@code log.level}. */
  private static final Pattern NAME = Pattern.compile("[^=\\s\\p{Cc}]+");

  private final LoadContext load;
  private final Problems problems;
  private final Map<String, String> variables = new LinkedHashMap<>();

  private EnvironmentReader(LoadContext load) {
    this.load = load;
    this.problems = load.problems();
  }

  static Map<String, String> read(LoadContext load, Section engine) {
    EnvironmentReader environment = new EnvironmentReader(load);
    engine.scalars("import_env").forEach(environment::importVariable);
    if (engine.find(ENV).orElse(null) instanceof Mapping mapping) {
      // Not engine.section(), which would take names that are alike for typos of each other.
      environment.setAll(new Section(load, mapping));
    } else {
      engine.scalars(ENV).forEach(environment::assign);
    }
    return environment.variables;
  }

  private void importVariable(Scalar name) {
    String value = load.environment().get(name.text());
    if (!NAME.matcher(name.text()).matches()) {
      problems.error(
          name.position(),
          "'import_env' takes only names of variables. To give a value, use 'env'.");
    } else if (value == null) {
      problems.warn(
          name.position(),
          "The variable "
              + name.shown()
              + " is not set, so the engine does not get it. Set it, or remove it from 'import_env'.");
    } else {
      load.secrets().addVariable(name.text(), value);
      variables.put(name.text(), value);
    }
  }

  private void setAll(Section values) {
    for (Member member : values.members()) {
      values
          .string(member.key())
          .ifPresent(value -> set(member.key(), value, member.keyPosition()));
    }
  }

  private void assign(Scalar assignment) {
    String text = assignment.text();
    int equals = text.indexOf('=');
    if (equals < 0) {
      problems.error(
          assignment.position(),
          "An item of 'env' must read NAME=value. To pass on one of lazy's own variables, use 'import_env'.");
    } else {
      set(text.substring(0, equals), text.substring(equals + 1), assignment.position());
    }
  }

  private void set(String name, String value, Position position) {
    if (NAME.matcher(name).matches()) {
      variables.put(name, value);
    } else {
      problems.error(
          position, "The name of a variable cannot be empty or hold a space or '='. Correct it.");
    }
  }
}
