package org.getlazy.engines.internal.catalogue;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.getlazy.engines.internal.pmd.PmdEngine;
import org.getlazy.engines.internal.pmd.PmdSettings;
import org.jspecify.annotations.Nullable;

/** Tells which rules PMD would run in a project's folders, if lazy.yaml gives it no rulesets. */
public final class PmdRules {

  /** Reading the POMs would cost a warm check more than all else, so the last reading is kept. */
  private static final AtomicReference<@Nullable PmdRules> LAST = new AtomicReference<>();

  private final Path root;
  private final PmdEngine engine;

  private PmdRules(Path root) {
    this.root = root;
    this.engine = new PmdEngine(PmdSettings.defaults(root));
  }

  /** The rules as they are now. Ask again for the next check. */
  public static PmdRules of(Path root) {
    PmdRules last = LAST.get();
    if (last == null || !last.root.equals(root) || last.engine.isOutdated()) {
      last = new PmdRules(root);
      LAST.set(last);
    }
    return last;
  }

  /** Whether the project has no rules for the folder, so that PMD falls back to its quickstart. */
  public boolean fallsBack(Path folder) {
    return engine.fallsBack(folder);
  }

  /** Why the rules that the folder's POM sets up cannot be run. */
  public Optional<String> obstacle(Path folder) {
    return engine.obstacle(folder);
  }
}
