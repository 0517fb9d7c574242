package org.getlazy.config.internal.model;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** A config cannot be used. Embedders get this as the public {@code ConfigException}. */
public final class InvalidConfigException extends Exception {
  private static final long serialVersionUID = 1L;

  private final transient List<ConfigProblem> problems;

  public InvalidConfigException(List<ConfigProblem> problems) {
    super(problems.stream().map(ConfigProblem::toString).collect(joining("\n")));
    this.problems = List.copyOf(problems);
  }

  public List<ConfigProblem> problems() {
    return problems;
  }
}
