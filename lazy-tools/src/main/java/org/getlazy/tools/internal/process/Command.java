package org.getlazy.tools.internal.process;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A program to start. No shell reads it.
 *
 * @param arguments the first is the program's path
 * @param environment all of it; nothing is inherited
 * @param cache a folder in lazy's cache that must not be evicted while the program runs
 */
public record Command(
    List<String> arguments, Path folder, Map<String, String> environment, Optional<Path> cache) {
  private static final String FIRST = "LAZY_FIRST_IN_";

  /** The variables that hold secrets for GitHub. */
  public static final List<String> GITHUB_SECRETS =
      List.of(
          "GITHUB_TOKEN",
          "GH_TOKEN",
          "GH_ENTERPRISE_TOKEN",
          "GITHUB_ENTERPRISE_TOKEN",
          "GITHUB_CLIENT_SECRET");

  public Command {
    arguments = List.copyOf(arguments);
    environment = Map.copyOf(environment);
  }

  public Command(List<String> arguments, Path folder, Map<String, String> environment) {
    this(arguments, folder, environment, Optional.empty());
  }

  /** Returns lazy's variables without its token and GitHub's secrets, plus the overrides. */
  public static Map<String, String> environment(
      Map<String, String> inherited, Map<String, String> overrides) {
    Map<String, String> all = new HashMap<>(inherited);
    all.remove("LAZY_TOKEN");
    GITHUB_SECRETS.forEach(all::remove);
    overrides.forEach((name, value) -> all.put(name, afterFirst(inherited, name, value)));
    return all;
  }

  /** Puts an item at the start of a list variable, where it stays if an override sets the rest. */
  public static void keepFirst(
      Map<String, String> variables, String name, String item, char separator) {
    variables.put(FIRST + name, item + separator);
    variables.put(name, afterFirst(variables, name, variables.getOrDefault(name, "")));
  }

  private static String afterFirst(Map<String, String> variables, String name, String rest) {
    String first = variables.getOrDefault(FIRST + name, "");
    return rest.isEmpty() && !first.isEmpty()
        ? first.substring(0, first.length() - 1)
        : first + rest;
  }

  /** The program's name. The rest may hold secrets. */
  @Override
  public String toString() {
    return String.valueOf(Path.of(arguments.get(0)).getFileName());
  }
}
