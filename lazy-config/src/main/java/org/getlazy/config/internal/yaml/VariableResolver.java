package org.getlazy.config.internal.yaml;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.config.internal.tree.ConfigLimits;
import org.getlazy.config.internal.tree.Position;
import org.getlazy.config.internal.tree.Value;
import org.getlazy.config.internal.tree.Value.Broken;
import org.getlazy.config.internal.tree.Value.Scalar;
import org.getlazy.core.internal.text.Secrets;

/** Replaces {@code ${NAME}}, {@code ${NAME:default}} and {@code ${NAME:-default}} in values. */
public final class VariableResolver {
  public static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

  private static final String OPEN = "${";
  private static final String ESCAPED_OPEN = "$${";
  private static final Pattern REFERENCE =
      Pattern.compile("(" + NAME.pattern() + ")(?:(:-?)(.*))?", Pattern.DOTALL);

  private final LoadContext load;

  VariableResolver(LoadContext load) {
    this.load = load;
  }

  /** Escapes the text, so that {@link #resolve} finds no variable in it. */
  static String escape(String text) {
    return text.replace(OPEN, ESCAPED_OPEN);
  }

  /**
   * The value with its variables replaced, which makes it a string.
   *
   * @param subject what a warning calls the value
   * @return empty if the value is only a variable, and that is not set
   */
  Optional<Value> resolve(Scalar scalar, String subject) {
    if (!scalar.text().contains(OPEN)) {
      return Optional.of(scalar);
    }
    Position position = scalar.position();
    Expansion expansion = new Expansion(position);
    if (!expansion.append(scalar.text(), true, 0)) {
      load.problems()
          .error(
              position,
              "'${' must start a variable, as in ${NAME} or ${NAME:-default}. For the characters themselves, write '$${'.");
      return Optional.of(new Broken(position));
    }
    if (expansion.unset.isEmpty()) {
      return Optional.of(
          new Scalar(position, expansion.text.toString(), expansion.shown.toString(), false));
    }
    for (String name : expansion.unset) {
      load.problems()
          .add(
              !expansion.onlyUnset,
              position,
              "The variable %s is not set%s. Set it, or give a default as in ${%s:-value}."
                  .formatted(
                      name, expansion.onlyUnset ? ", so " + subject + " is left out" : "", name));
    }
    return expansion.onlyUnset ? Optional.empty() : Optional.of(new Broken(position));
  }

  /** The index of the brace that closes the variable at {@code start}, or -1. */
  private static int closingBrace(String template, int start) {
    int open = 0;
    for (int i = start + 1; i < template.length(); i++) {
      if (template.charAt(i) == '{') {
        open++;
      } else if (template.charAt(i) == '}') {
        open--;
      }
      if (open == 0) {
        return i;
      }
    }
    return -1;
  }

  /** One value as it is built up. What a variable gives is never searched for more variables. */
  @SuppressWarnings("PMD.AvoidStringBufferField") // It lives for one value.
  private final class Expansion {
    private final Position position;
    private final StringBuilder text = new StringBuilder();
    private final StringBuilder shown = new StringBuilder();
    private final Set<String> unset = new LinkedHashSet<>();
    private boolean onlyUnset;

    Expansion(Position position) {
      this.position = position;
    }

    /**
     * Appends the template. Returns false if it is malformed.
     *
     * @param alone whether the template is the whole value
     */
    boolean append(String template, boolean alone, int depth) {
      int next = 0;
      for (int start = template.indexOf(OPEN); start >= 0; start = template.indexOf(OPEN, next)) {
        if (template.startsWith(ESCAPED_OPEN, start - 1)) {
          literal(template.substring(next, start - 1) + OPEN);
          next = start + OPEN.length();
          continue;
        }
        literal(template.substring(next, start));
        int end = closingBrace(template, start);
        boolean whole = alone && start == 0 && end == template.length() - 1;
        if (end < 0 || !variable(template.substring(start + OPEN.length(), end), whole, depth)) {
          return false;
        }
        next = end + 1;
      }
      literal(template.substring(next));
      return true;
    }

    private boolean variable(String reference, boolean alone, int depth) {
      Matcher parts = REFERENCE.matcher(reference);
      if (!parts.matches() || depth > ConfigLimits.VARIABLE_DEPTH) {
        return false;
      }
      String name = parts.group(1);
      String fallback = parts.group(3);
      String value = load.environment().get(name);
      int textStart = text.length();
      int shownStart = shown.length();
      // As in a shell, ":-" takes an empty variable for an unset one.
      if (value != null && !(value.isEmpty() && ":-".equals(parts.group(2)))) {
        literal(value);
      } else if (fallback == null) {
        unset.add(name);
        onlyUnset = alone;
      } else if (!append(fallback, alone, depth + 1)) {
        return false;
      }
      if (fallback != null) {
        load.secrets().addVariable(name, fallback);
      }
      if (load.secrets().addVariable(name, text.substring(textStart))) {
        shown.replace(shownStart, shown.length(), Secrets.MASK);
      }
      return true;
    }

    private void literal(String part) {
      text.append(part);
      shown.append(part);
      ConfigLimits.checkSize(0, text.length(), position);
    }
  }
}
