package org.getlazy.engines.internal.pmd;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.getlazy.core.engine.EngineException;

/** Keeps PMD loaded for each setup, and loads it again when its classes change. Thread-safe. */
final class PmdSessions implements AutoCloseable {
  private static final Duration MIN_RECHECK_INTERVAL = Duration.ofSeconds(1);

  /** Looking for changed classes may take at most 1/50 of the engine's time. */
  private static final int RECHECK_SHARE = 50;

  private final PmdSettings settings;
  private final Map<PmdSetup, PmdSession> sessions = new ConcurrentHashMap<>();
  private final Map<PmdSetup, Long> recheckAt = new ConcurrentHashMap<>();

  PmdSessions(PmdSettings settings) {
    this.settings = settings;
  }

  /** The caller closes the session. */
  synchronized PmdSession acquire(PmdSetup setup) throws EngineException {
    long now = System.nanoTime();
    PmdSession session = sessions.get(setup);
    if (session == null || now - recheckAt.getOrDefault(setup, now) >= 0) {
      ClassPath classPath = ClassPath.of(settings, setup);
      long pause =
          Math.max(MIN_RECHECK_INTERVAL.toNanos(), (System.nanoTime() - now) * RECHECK_SHARE);
      if (session == null || !session.classPath().equals(classPath)) {
        session = new PmdSession(settings.root(), setup, classPath);
        Optional.ofNullable(sessions.put(setup, session)).ifPresent(PmdSession::close);
      }
      recheckAt.put(setup, System.nanoTime() + pause);
    }
    session.retain();
    return session;
  }

  boolean isOutdated() {
    return !sessions.isEmpty() && sessions.values().stream().anyMatch(PmdSession::isOutdated);
  }

  void recheck() {
    recheckAt.clear();
  }

  @Override
  public synchronized void close() {
    // Even with no session, the method reference would load PMD's classes.
    if (!sessions.isEmpty()) {
      sessions.values().forEach(PmdSession::close);
    }
    sessions.clear();
  }
}
