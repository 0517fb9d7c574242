package org.getlazy.tools.internal.lsp;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys of an {@code lsp} engine.
 *
 * @param base where a relative path to the program starts
 * @param folder the server's workspace and working folder
 * @param config what an editor would call its settings
 * @param settle how long a server that pushes must be quiet before its last word counts
 * @param silence how long the server may go without answering
 * @param fixes whether its preferred quick fixes are safe to apply unseen
 * @param canary a text that it always complains of; empty if it is taken to ignore no file
 */
record LspSettings(
    String id,
    Path root,
    Path base,
    Path folder,
    List<String> languages,
    Map<String, @Nullable Object> config,
    Map<String, @Nullable Object> initializationOptions,
    Delivery delivery,
    Duration settle,
    Duration silence,
    boolean fixes,
    String canary) {

  /** How lazy gets the diagnostics. */
  enum Delivery {
    /** It asks for them if the server offers that. */
    AUTO,
    PUSH,
    /** The server pushes them, and does not say which text they are for. */
    UNVERSIONED
  }

  /** Leaves out the config, which may hold secrets. */
  @Override
  public String toString() {
    return id;
  }
}
