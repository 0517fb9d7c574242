package org.getlazy.engines.internal.pmd;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import net.sourceforge.pmd.PMDVersion;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Installation;
import org.jspecify.annotations.Nullable;

/**
 * PMD's Java rules, in process. Rules and resolved types stay in memory between files, and the
 * types are read again when the project is recompiled. No PMD class is loaded before {@link
 * #start()}.
 */
public final class PmdEngine implements CacheableEngine {
  private static final Duration MIN_RECHECK_INTERVAL = Duration.ofSeconds(1);

  /** Looking for changed classes may take at most 1/50 of the engine's time. */
  private static final int RECHECK_SHARE = 50;

  /** A syntax tree takes hundreds of times its text's memory, and PMD cannot be interrupted. */
  private static final long MAX_CHARACTERS = Runtime.getRuntime().maxMemory() / 512;

  private final PmdSettings settings;
  private volatile @Nullable PmdSession session;
  private volatile long recheckAt;

  public PmdEngine(PmdSettings settings) {
    this.settings = settings;
  }

  /** The rulesets are absolute paths, or the names of those that ship with PMD. */
  @Override
  public Optional<Installation> inspect(Path folder) {
    List<Path> rulesets = settings.effectiveRulesets().stream().map(Path::of).toList();
    return Optional.of(new Installation(Optional.empty(), PMDVersion.VERSION, rulesets));
  }

  @Override
  public EngineMeta meta() {
    return EngineMeta.linter("Java");
  }

  @Override
  public void start() throws EngineException {
    acquire().close();
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException {
    if (request.file().text().length() > MAX_CHARACTERS) {
      throw new EngineException(
          "The file is larger than the %d KB that PMD has memory for. Exclude it in lazy.yaml, or give lazy more with LAZY_JAVA_OPTS=-Xmx8g."
              .formatted(MAX_CHARACTERS >> 10));
    }
    try (PmdSession current = acquire()) {
      return current.analyze(request.file());
    }
  }

  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests) throws EngineException {
    try (PmdSession current = acquire()) {
      return requests.stream().map(request -> current.cacheKey(request.file())).toList();
    }
  }

  @Override
  public boolean isOutdated() {
    PmdSession current = session;
    return current != null && !current.rulesets().equals(Rulesets.of(settings));
  }

  @Override
  public void recheck() {
    recheckAt = System.nanoTime();
  }

  private synchronized PmdSession acquire() throws EngineException {
    long now = System.nanoTime();
    if (session == null || now - recheckAt >= 0) {
      ClassPath classPath = ClassPath.of(settings);
      long pause =
          Math.max(MIN_RECHECK_INTERVAL.toNanos(), (System.nanoTime() - now) * RECHECK_SHARE);
      if (session == null || !session.classPath().equals(classPath)) {
        PmdSession fresh = new PmdSession(settings, classPath);
        close();
        session = fresh;
      }
      recheckAt = System.nanoTime() + pause;
    }
    PmdSession current = requireNonNull(session);
    current.retain();
    return current;
  }

  @Override
  public synchronized void close() {
    if (session != null) {
      session.close();
      session = null;
    }
  }
}
