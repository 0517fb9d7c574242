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
 * One engine out of several like ones. Each call goes to the least busy of those that are ready,
 * and to one other if that dies. The pool is down only when all are.
 */
public final class ReplicaPool implements HttpEngine, RestartableEngine, CacheableEngine {
  public static final int MOST_REPLICAS = 256;
  private static final Logger LOG = LoggerFactory.getLogger(ReplicaPool.class);
  private static final long BETWEEN_LISTINGS_MILLIS = 500;
  private static final long BETWEEN_LOOKS_MILLIS = 20;

  private final String id;
  private final ReplicaSource source;
  private final int concurrency;
  private final Duration limit;
  private final Thread lister = DaemonThreads.thread("lazy-replicas", this::keepListing);
  private final Lock listing = new ReentrantLock();
  private final Map<String, Member> members = new LinkedHashMap<>();
  private long turns;
  private boolean closed;
  private volatile EngineMeta meta = EngineMeta.allLanguages();

  /** Guarded by the pool. */
  private static final class Member {
    final Replica replica;
    int busy;
    long lastTurn;

    /** One that is no longer listed finishes its calls, and gets no more. */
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
    this.limit = definition.settings().seconds("timeout").orElse(EngineOptions.DEFAULT_TIMEOUT);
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
    list();
    synchronized (this) {
      if (!closed && lister.getState() == Thread.State.NEW) {
        lister.start();
      }
    }
    List<CompletableFuture<Optional<String>>> attempts = attempts();
    List<RestartableEngine> ready = serving();
    while (ready.isEmpty()) {
      boolean over = attempts.stream().allMatch(Future::isDone);
      Thread.sleep(BETWEEN_LOOKS_MILLIS);
      ready = serving();
      if (over && ready.isEmpty()) {
        throw new EngineException(whyNone());
      }
    }
    meta = ready.get(0).meta();
  }

  private synchronized List<CompletableFuture<Optional<String>>> attempts() {
    return members.values().stream().map(member -> member.replica.attempt()).toList();
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    Member first = take(Set.of());
    try {
      return first.replica.analyze(request);
    } catch (EngineDownException e) {
      LOG.debug("Engine {} asks another replica about {}", id, request.file().path());
    } finally {
      release(first);
    }
    Member second = takeLiving(new HashSet<>(Set.of(first)));
    try {
      return second.replica.analyze(request);
    } catch (EngineDownException e) {
      // The file may be what kills them.
      throw new EngineException("two replicas died on this file. The second: " + e.getMessage(), e);
    } finally {
      release(second);
    }
  }

  /** A machine's replicas die together, and must not use up the one retry. */
  private Member takeLiving(Set<Member> dead) throws EngineException, InterruptedException {
    while (true) {
      Member candidate = take(dead);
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

  /** Waits only for a replica that is new and still boots. */
  private Member take(Set<Member> except) throws EngineException, InterruptedException {
    Optional<Member> taken = tryTake(except);
    if (taken.isEmpty()) {
      listQuietly();
    }
    while (taken.isEmpty()) {
      boolean worthWaiting = has(EngineStatus.State.STARTING);
      taken = tryTake(except);
      if (taken.isEmpty()) {
        if (!worthWaiting) {
          throw has(EngineStatus.State.READY)
              ? new EngineException("its replica died on this file, and no other is ready.")
              : new EngineDownException(whyNone());
        }
        Thread.sleep(BETWEEN_LOOKS_MILLIS);
      }
    }
    return taken.get();
  }

  private synchronized Optional<Member> tryTake(Set<Member> except) {
    Optional<Member> best = leastBusy(except);
    best.ifPresent(member -> member.busy++);
    return best;
  }

  /** Those that are equally busy take turns, so that all stay warm. */
  private synchronized Optional<Member> leastBusy(Set<Member> except) {
    Optional<Member> best =
        members.values().stream()
            .filter(member -> !except.contains(member) && member.is(EngineStatus.State.READY))
            .min(
                Comparator.<Member>comparingInt(member -> member.busy)
                    .thenComparingLong(member -> member.lastTurn));
    turns++;
    best.ifPresent(member -> member.lastTurn = turns);
    return best;
  }

  private synchronized void release(Member member) {
    member.busy--;
  }

  private synchronized boolean has(EngineStatus.State state) {
    return members.values().stream().anyMatch(member -> member.is(state));
  }

  private synchronized List<RestartableEngine> serving() {
    return members.values().stream()
        .filter(member -> member.is(EngineStatus.State.READY))
        .map(member -> member.replica.engine())
        .toList();
  }

  private String whyNone() {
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

  private void keepListing() {
    try {
      while (true) {
        Thread.sleep(BETWEEN_LISTINGS_MILLIS);
        listQuietly();
      }
    } catch (InterruptedException e) {
      LOG.trace("The replicas of {} are no longer listed", id);
    }
  }

  /** The known replicas go on serving while their orchestrator is away. */
  private void listQuietly() throws InterruptedException {
    try {
      list();
    } catch (EngineException e) {
      LOG.debug("Engine {} keeps its replicas: {}", id, e.getMessage());
    }
  }

  private void list() throws EngineException, InterruptedException {
    listing.lockInterruptibly();
    try {
      adopt(source.list());
    } finally {
      listing.unlock();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for one that has left.
  private synchronized void adopt(Map<String, Supplier<? extends RestartableEngine>> listed) {
    if (closed) {
      return;
    }
    listed.forEach(
        (name, engine) ->
            members.computeIfAbsent(
                name, any -> new Member(new Replica(id + " (" + name + ")", engine.get(), limit))));
    for (String name : List.copyOf(members.keySet())) {
      Member member = requireNonNull(members.get(name));
      member.listed = listed.containsKey(name);
      if (!member.listed && member.busy == 0) {
        members.remove(name);
        member.replica.stop();
      }
    }
  }

  @Override
  public boolean probe() throws EngineDownException, InterruptedException {
    if (!has(EngineStatus.State.READY)) {
      listQuietly();
      if (!has(EngineStatus.State.STARTING) && !has(EngineStatus.State.READY)) {
        throw new EngineDownException(whyNone());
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

  /** None while the replicas differ, since any of them may answer. */
  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests) throws Exception {
    List<Optional<String>> none = Collections.nCopies(requests.size(), Optional.empty());
    Set<List<Optional<String>>> keys = new HashSet<>();
    for (RestartableEngine engine : serving()) {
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
    return source.isOutdated(serving());
  }

  @Override
  public void close() {
    List<Future<?>> stops = new ArrayList<>();
    synchronized (this) {
      closed = true;
      members.values().forEach(member -> stops.add(member.replica.stop()));
    }
    lister.interrupt();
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
