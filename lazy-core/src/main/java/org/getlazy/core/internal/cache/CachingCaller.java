package org.getlazy.core.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.protocol.EngineWire;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.Metric;

/**
 * Answers a call from the cache as far as it can, and asks the engine for the rest.
 *
 * @param held takes the answers with findings that would go to disk
 */
public record CachingCaller(
    AnswerCache answers,
    Path root,
    Secrets secrets,
    boolean writesToDisk,
    Optional<HeldAnswers> held) {
  public CachingCaller(AnswerCache answers, Path root, Secrets secrets, boolean writesToDisk) {
    this(answers, root, secrets, writesToDisk, Optional.empty());
  }

  public CachingCaller holdingIn(HeldAnswers holder) {
    return new CachingCaller(answers, root, secrets, writesToDisk, Optional.of(holder));
  }

  /** Returns a caller for editor buffers, whose answers would only evict useful ones from disk. */
  public CachingCaller inMemory() {
    return new CachingCaller(answers, root, secrets, false);
  }

  /** Calls the engine, and returns one result for each request, in order. */
  @FunctionalInterface
  public interface Work {
    List<EngineResult> analyze(List<EngineRequest> requests) throws Exception;
  }

  /** A request, its cache keys and, once it is known, its result. */
  private static final class Slot {
    final EngineRequest request;
    final Optional<String> engineKey;
    final Optional<String> key;
    Optional<EngineResult> result = Optional.empty();

    Slot(EngineRequest request, Optional<String> engineKey, Optional<String> key) {
      this.request = request;
      this.engineKey = engineKey;
      this.key = key;
    }
  }

  public List<EngineResult> call(DeclaredEngine declared, List<EngineRequest> requests, Work work)
      throws Exception {
    if (!CacheKeys.isCacheable(declared)) {
      return work.analyze(requests);
    }
    CacheKeys keys = new CacheKeys(declared, root);
    List<Optional<String>> engineKeys = keys.engineKeys(requests);
    List<Optional<String>> fullKeys = keys.of(requests, engineKeys);
    List<Slot> slots =
        IntStream.range(0, requests.size())
            .mapToObj(i -> new Slot(requests.get(i), engineKeys.get(i), fullKeys.get(i)))
            .toList();
    List<Slot> missing = lookUp(slots);
    if (keys.isProjectScoped()) {
      compute(missing.isEmpty() ? missing : slots, keys, work);
    } else {
      computeOrAwait(missing, keys, work);
    }
    return slots.stream().map(slot -> slot.result.orElseThrow()).toList();
  }

  /**
   * Computes the answers that no other call is computing, then waits for the rest. It releases its
   * own claims before it waits, so two calls cannot deadlock.
   */
  private void computeOrAwait(List<Slot> missing, CacheKeys keys, Work work) throws Exception {
    List<Slot> claimed = new ArrayList<>();
    List<Slot> claimedByOthers = new ArrayList<>();
    try {
      for (Slot slot : missing) {
        (slot.key.map(answers::claim).orElse(true) ? claimed : claimedByOthers).add(slot);
      }
      compute(claimed, keys, work);
    } finally {
      claimed.forEach(slot -> slot.key.ifPresent(answers::release));
    }
    for (Slot slot : claimedByOthers) {
      answers.awaitRelease(slot.key.orElseThrow());
    }
    compute(lookUp(claimedByOthers), keys, work);
  }

  /** Fills the slots that have an answer, and returns the others. */
  private List<Slot> lookUp(List<Slot> slots) {
    for (Slot slot : slots) {
      slot.result =
          slot.key
              .flatMap(answers::find)
              .flatMap(CachingCaller::deserialize)
              .map(CachingCaller::withCurrentTimestamps);
    }
    return slots.stream().filter(slot -> slot.result.isEmpty()).toList();
  }

  private void compute(List<Slot> slots, CacheKeys keys, Work work) throws Exception {
    if (slots.isEmpty()) {
      return;
    }
    List<EngineRequest> requests = slots.stream().map(slot -> slot.request).toList();
    Iterator<EngineResult> results = work.analyze(requests).iterator();
    slots.forEach(slot -> slot.result = Optional.of(results.next()));
    // An interrupted engine may have given an incomplete answer.
    if (Thread.currentThread().isInterrupted()
        || slots.stream().allMatch(slot -> slot.key.isEmpty())) {
      return;
    }
    // If the engine's config changed during the call, either version may have been used.
    Iterator<Optional<String>> now = keys.engineKeys(requests).iterator();
    for (Slot slot : slots) {
      if (now.next().equals(slot.engineKey) && slot.key.isPresent()) {
        serialize(slot.result.orElseThrow()).ifPresent(bytes -> store(slot, bytes));
      }
    }
  }

  private void store(Slot slot, byte[] answer) {
    String key = slot.key.orElseThrow();
    boolean mayQuote = !slot.result.orElseThrow().findings().orElse(List.of()).isEmpty();
    boolean waits = writesToDisk && mayQuote && held.isPresent();
    answers.put(key, answer, writesToDisk && !waits);
    if (waits) {
      held.orElseThrow().add(slot.request.file().path(), () -> answers.put(key, answer, true));
    }
  }

  /** Returns empty for a failure, and for a result that holds a secret or the project's path. */
  private Optional<byte[]> serialize(EngineResult result) {
    String json = Json.text(EngineWire.result(result));
    byte[] bytes = json.getBytes(UTF_8);
    boolean cacheable =
        result.failure().isEmpty()
            && Stream.concat(secrets.values().stream(), Stream.of(FileNames.text(root) + "/"))
                .map(Json::text)
                .noneMatch(quoted -> json.contains(quoted.substring(1, quoted.length() - 1)))
            && deserialize(bytes).equals(Optional.of(result));
    return cacheable ? Optional.of(bytes) : Optional.empty();
  }

  private static Optional<EngineResult> deserialize(byte[] bytes) {
    try {
      return Optional.of(EngineWire.readResult(Json.parseObject(bytes)));
    } catch (Json.MalformedException damaged) {
      return Optional.empty();
    }
  }

  /** Dates cached metrics now, since they count once for each request. */
  private static EngineResult withCurrentTimestamps(EngineResult result) {
    long now = System.currentTimeMillis();
    return result.withMetrics(
        result.metrics().stream()
            .map(old -> new Metric(now, old.category(), old.action(), old.value(), old.fields()))
            .toList());
  }
}
