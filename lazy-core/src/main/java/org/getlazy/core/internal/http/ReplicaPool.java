package org.getlazy.core.internal.http;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.DaemonThreads;
import org.getlazy.core.internal.supervision.Replica;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineDownException;
import org.getlazy.core.runtime.RestartableEngine;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Presents several replicas as one engine. Each call goes to the least busy ready replica, and is
 * retried once on another if that one dies. The pool is down only when all replicas are.
 */
public final class ReplicaPool implements HttpEngine, RestartableEngine, CacheableEngine {
  public static final int MAX_REPLICAS = 256;
  private static final Logger LOG = LoggerFactory.getLogger(ReplicaPool.class);
  private static final long REFRESH_MILLIS = 500;
  private static final long POLL_MILLIS = 20;

  private final String id;
  private final ReplicaSource source;
  private final int concurrency;
  private final Duration timeout;
  private final Thread refresher = DaemonThreads.thread("lazy-replicas", this::refreshPeriodically);
  private final Lock refreshLock = new ReentrantLock();
  private final Map<String, Member> members = new LinkedHashMap<>();
  private long selections;
  private boolean closed;
  private volatile EngineMeta meta = EngineMeta.allLanguages();

  /** A replica and its load. Guarded by the pool's lock. */
  private static final class Member {
    final Replica replica;
    int activeCalls;
    long lastSelection;

    /** A replica that its source no longer lists finishes its calls, and gets no more. */
    boolean listed = true;

    Member(Replica replica) {
      this.replica = replica;
    }

    boolean is(EngineStatus.State state) {
      return listed && replica.status().state() == state;
    }
  }

  /** The concurrency is that of all replicas together. */
  public ReplicaPool(EngineDefinition definition, ReplicaSource source, int concurrency) {
    this.id = definition.id();
    this.source = source;
    this.concurrency = concurrency;
    this.timeout = definition.settings().seconds("timeout").orElse(EngineOptions.DEFAULT_TIMEOUT);
  }

  @Override
  public EngineMeta meta() {
    return meta;
  }

  @Override
  public int concurrency() {
    return concurrency;
  }

  /** Returns when the first replica is ready. The others join when they are. */
  @Override
  public void start() throws EngineException, InterruptedException {
    source.start();
    refresh();
    synchronized (this) {
      if (!closed && refresher.getState() == Thread.State.NEW) {
        refresher.start();
      }
    }
    List<CompletableFuture<Optional<String>>> startAttempts = startAttempts();
    List<RestartableEngine> ready = readyEngines();
    while (ready.isEmpty()) {
      boolean allAttempted = startAttempts.stream().allMatch(Future::isDone);
      Thread.sleep(POLL_MILLIS);
      ready = readyEngines();
      if (allAttempted && ready.isEmpty()) {
        throw new EngineException(noReplicaMessage());
      }
    }
    meta = ready.get(0).meta();
  }

  private synchronized List<CompletableFuture<Optional<String>>> startAttempts() {
    return members.values().stream().map(member -> member.replica.startAttempt()).toList();
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    Member first = acquire(Set.of());
    try {
      return first.replica.analyze(request);
    } catch (EngineDownException e) {
      LOG.debug("Engine {} asks another replica about {}", id, request.file().path());
    } finally {
      release(first);
    }
    Member second = acquireAlive(new HashSet<>(Set.of(first)));
    try {
      return second.replica.analyze(request);
    } catch (EngineDownException e) {
      // There is no third attempt, since the file itself may be crashing the replicas.
      throw new EngineException("two replicas died on this file. The second: " + e.getMessage(), e);
    } finally {
      release(second);
    }
  }

  /** Probes first, since a host's replicas die together and would waste the only retry. */
  private Member acquireAlive(Set<Member> dead) throws EngineException, InterruptedException {
    while (true) {
      Member candidate = acquire(dead);
      boolean alive = false;
      try {
        candidate.replica.requireAlive();
        alive = true;
        return candidate;
      } catch (EngineDownException e) {
        dead.add(candidate);
      } finally {
        if (!alive) {
          release(candidate);
        }
      }
    }
  }

  /** Acquires the least busy replica. If none is ready, it waits only while one is starting. */
  private Member acquire(Set<Member> except) throws EngineException, InterruptedException {
    Optional<Member> acquired = tryAcquire(except);
    if (acquired.isEmpty()) {
      refreshQuietly();
    }
    while (acquired.isEmpty()) {
      boolean worthWaiting = has(EngineStatus.State.STARTING);
      acquired = tryAcquire(except);
      if (acquired.isEmpty()) {
        if (!worthWaiting) {
          throw has(EngineStatus.State.READY)
              ? new EngineException("its replica died on this file, and no other is ready.")
              : new EngineDownException(noReplicaMessage());
        }
        Thread.sleep(POLL_MILLIS);
      }
    }
    return acquired.get();
  }

  private synchronized Optional<Member> tryAcquire(Set<Member> except) {
    Optional<Member> best = leastBusy(except);
    best.ifPresent(member -> member.activeCalls++);
    return best;
  }

  /** Equally busy replicas are chosen in turn, so that all stay warm. */
  private synchronized Optional<Member> leastBusy(Set<Member> except) {
    Optional<Member> best =
        members.values().stream()
            .filter(member -> !except.contains(member) && member.is(EngineStatus.State.READY))
            .min(
                Comparator.<Member>comparingInt(member -> member.activeCalls)
                    .thenComparingLong(member -> member.lastSelection));
    selections++;
    best.ifPresent(member -> member.lastSelection = selections);
    return best;
  }

  private synchronized void release(Member member) {
    member.activeCalls--;
  }

  private synchronized boolean has(EngineStatus.State state) {
    return members.values().stream().anyMatch(member -> member.is(state));
  }

  private synchronized List<RestartableEngine> readyEngines() {
    return members.values().stream()
        .filter(member -> member.is(EngineStatus.State.READY))
        .map(member -> member.replica.engine())
        .toList();
  }

  private String noReplicaMessage() {
    return "no replica is ready." + firstProblem() + source.explain();
  }

  private synchronized String firstProblem() {
    for (Map.Entry<String, Member> member : members.entrySet()) {
      Optional<String> problem = member.getValue().replica.status().problem();
      if (member.getValue().listed && problem.isPresent()) {
        return " Replica " + member.getKey() + " " + problem.get();
      }
    }
    return "";
  }

  private void refreshPeriodically() {
    try {
      while (true) {
        Thread.sleep(REFRESH_MILLIS);
        refreshQuietly();
      }
    } catch (InterruptedException e) {
      LOG.trace("The replicas of {} are no longer listed", id);
    }
  }

  /** Keeps the known replicas if their source cannot be reached. */
  private void refreshQuietly() throws InterruptedException {
    try {
      refresh();
    } catch (EngineException e) {
      LOG.debug("Engine {} keeps its replicas: {}", id, e.getMessage());
    }
  }

  private void refresh() throws EngineException, InterruptedException {
    refreshLock.lockInterruptibly();
    try {
      updateMembers(source.list());
    } finally {
      refreshLock.unlock();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a removed replica.
  private synchronized void updateMembers(
      Map<String, Supplier<? extends RestartableEngine>> listed) {
    if (closed) {
      return;
    }
    listed.forEach(
        (name, engine) ->
            members.computeIfAbsent(
                name,
                any -> new Member(new Replica(id + " (" + name + ")", engine.get(), timeout))));
    for (String name : List.copyOf(members.keySet())) {
      Member member = requireNonNull(members.get(name));
      member.listed = listed.containsKey(name);
      if (!member.listed && member.activeCalls == 0) {
        members.remove(name);
        member.replica.stop();
      }
    }
  }

  @Override
  public boolean probe() throws EngineDownException, InterruptedException {
    if (!has(EngineStatus.State.READY)) {
      refreshQuietly();
      if (!has(EngineStatus.State.STARTING) && !has(EngineStatus.State.READY)) {
        throw new EngineDownException(noReplicaMessage());
      }
    }
    return true;
  }

  @Override
  public void stop() {
    // Each replica is restarted on its own.
  }

  @Override
  public Optional<Endpoint> endpoint() {
    return leastBusy(Set.of())
        .map(member -> member.replica.engine())
        .flatMap(engine -> engine instanceof HttpEngine http ? http.endpoint() : Optional.empty());
  }

  @Override
  public List<String> authorizations() {
    return source.authorizations();
  }

  /** Returns no keys while the replicas' keys differ, since any of them may answer. */
  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests) throws Exception {
    List<Optional<String>> none = Collections.nCopies(requests.size(), Optional.empty());
    Set<List<Optional<String>>> keys = new HashSet<>();
    for (RestartableEngine engine : readyEngines()) {
      keys.add(engine instanceof CacheableEngine cacheable ? cacheable.cacheKeys(requests) : none);
    }
    return keys.size() == 1 ? keys.iterator().next() : none;
  }

  /** Each replica has a lifecycle of its own, which restarts the one that hung. */
  @Override
  public boolean restartsAfterTimeout() {
    return false;
  }

  @Override
  public boolean isOutdated() {
    return source.isOutdated(readyEngines());
  }

  @Override
  public void close() {
    List<Future<?>> stops = new ArrayList<>();
    synchronized (this) {
      closed = true;
      members.values().forEach(member -> stops.add(member.replica.stop()));
    }
    refresher.interrupt();
    try {
      for (Future<?> stop : stops) {
        try {
          stop.get();
        } catch (ExecutionException e) {
          LOG.warn("A replica of {} did not stop cleanly: {}", id, Words.rootCause(e));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      source.close();
    }
  }
}
