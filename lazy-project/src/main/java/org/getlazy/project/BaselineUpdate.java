package org.getlazy.project;

import java.util.List;

/**
 * What was written to {@code lazy-baseline.json}.
 *
 * @param findings how many it holds now
 * @param idleEngines the engines that did not run, whose findings were kept as they were
 */
public record BaselineUpdate(int findings, int added, int dropped, List<String> idleEngines) {
  public BaselineUpdate {
    idleEngines = List.copyOf(idleEngines);
  }
}
