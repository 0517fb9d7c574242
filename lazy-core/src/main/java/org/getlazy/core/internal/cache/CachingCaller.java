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

/** Answers a call from the cache as far as it can, and asks the engine for the rest. */
public record CachingCaller(AnswerCache answers, Path root, Secrets secrets, boolean writesToDisk) {
  /** For an editor's keystrokes, which would only push lasting answers out of the folder. */
  public CachingCaller inMemory() {
    return new CachingCaller(answers, root, secrets, false);
  }

  /** The engine's own work: one result for each request, in order. */
  @FunctionalInterface
  public interface Work {
    List<EngineResult> analyze(List<EngineRequest> requests) throws Exception;
  }

  /** One request on its way to a result. */
  private static final class Slot {
    final EngineRequest request;
    final Optional<String> ofEngine;
    final Optional<String> key;
    Optional<EngineResult> result = Optional.empty();

    Slot(EngineRequest request, Optional<String> ofEngine, Optional<String> key) {
      this.request = request;
      this.ofEngine = ofEngine;
      this.key = key;
    }
  }

  public List<EngineResult> call(DeclaredEngine declared, List<EngineRequest> requests, Work work)
      throws Exception {
    if (!CacheKeys.apply(declared)) {
      return work.analyze(requests);
    }
    CacheKeys keys = new CacheKeys(declared, root);
    List<Optional<String>> ofEngine = keys.ofEngine(requests);
    List<Optional<String>> names = keys.of(requests, ofEngine);
    List<Slot> slots =
        IntStream.range(0, requests.size())
            .mapToObj(i -> new Slot(requests.get(i), ofEngine.get(i), names.get(i)))
            .toList();
    List<Slot> missing = lookUp(slots);
    if (keys.seesAllFiles()) {
      workOut(missing.isEmpty() ? missing : slots, keys, work);
    } else {
      share(missing, keys, work);
    }
    return slots.stream().map(slot -> slot.result.orElseThrow()).toList();
  }

  /**
   * A call waits for others only when it holds no claim itself, so two never wait for each other.
   */
  private void share(List<Slot> missing, CacheKeys keys, Work work) throws Exception {
    List<Slot> own = new ArrayList<>();
    List<Slot> others = new ArrayList<>();
    try {
      for (Slot slot : missing) {
        (slot.key.map(answers::claim).orElse(true) ? own : others).add(slot);
      }
      workOut(own, keys, work);
    } finally {
      own.forEach(slot -> slot.key.ifPresent(answers::release));
    }
    for (Slot slot : others) {
      answers.awaitRelease(slot.key.orElseThrow());
    }
    workOut(lookUp(others), keys, work);
  }

  /** Fills the slots that have an answer, and returns the others. */
  private List<Slot> lookUp(List<Slot> slots) {
    for (Slot slot : slots) {
      slot.result =
          slot.key.flatMap(answers::find).flatMap(CachingCaller::read).map(CachingCaller::renewed);
    }
    return slots.stream().filter(slot -> slot.result.isEmpty()).toList();
  }

  private void workOut(List<Slot> slots, CacheKeys keys, Work work) throws Exception {
    if (slots.isEmpty()) {
      return;
    }
    List<EngineRequest> requests = slots.stream().map(slot -> slot.request).toList();
    Iterator<EngineResult> results = work.analyze(requests).iterator();
    slots.forEach(slot -> slot.result = Optional.of(results.next()));
    // An engine that was cut short may have answered from half its work.
    if (Thread.currentThread().isInterrupted()
        || slots.stream().allMatch(slot -> slot.key.isEmpty())) {
      return;
    }
    // A config that changed meanwhile may or may not have shaped the answer.
    Iterator<Optional<String>> now = keys.ofEngine(requests).iterator();
    for (Slot slot : slots) {
      if (now.next().equals(slot.ofEngine) && slot.key.isPresent()) {
        write(slot.result.orElseThrow())
            .ifPresent(bytes -> answers.keep(slot.key.get(), bytes, writesToDisk));
      }
    }
  }

  /** Nothing for a failure, and for what holds a secret or would be wrong in another checkout. */
  private Optional<byte[]> write(EngineResult result) {
    String json = Json.text(EngineWire.result(result));
    byte[] bytes = json.getBytes(UTF_8);
    boolean fit =
        result.failure().isEmpty()
            && Stream.concat(secrets.values().stream(), Stream.of(FileNames.text(root) + "/"))
                .map(Json::text)
                .noneMatch(quoted -> json.contains(quoted.substring(1, quoted.length() - 1)))
            && read(bytes).equals(Optional.of(result));
    return fit ? Optional.of(bytes) : Optional.empty();
  }

  private static Optional<EngineResult> read(byte[] bytes) {
    try {
      return Optional.of(EngineWire.readResult(Json.parseObject(bytes)));
    } catch (Json.MalformedException damaged) {
      return Optional.empty();
    }
  }

  /** Each request counts, at its own time. */
  private static EngineResult renewed(EngineResult result) {
    long now = System.currentTimeMillis();
    return result.withMetrics(
        result.metrics().stream()
            .map(old -> new Metric(now, old.category(), old.action(), old.value(), old.fields()))
            .toList());
  }
}
