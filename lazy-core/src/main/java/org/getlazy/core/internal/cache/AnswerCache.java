package org.getlazy.core.internal.cache;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** Caches answers in memory and on disk, and tracks those being computed. Thread-safe. */
public final class AnswerCache {
  private static final long MEMORY_BYTES = 24L << 20;
  private static final int ENTRY_OVERHEAD = 200;

  private final DiskCache disk;
  private final Map<String, CountDownLatch> inFlight = new ConcurrentHashMap<>();

  /** Created on first use, since a run may have nothing to cache. */
  private @Nullable Cache<String, byte[]> memory;

  public AnswerCache(Path folder, long diskBytes) {
    this.disk = new DiskCache(folder, diskBytes);
  }

  private synchronized Cache<String, byte[]> memory() {
    if (memory == null) {
      memory =
          Caffeine.newBuilder()
              .executor(Runnable::run)
              .maximumWeight(MEMORY_BYTES)
              .<String, byte[]>weigher((key, answer) -> answer.length + ENTRY_OVERHEAD)
              .build();
    }
    return memory;
  }

  Optional<byte[]> find(String key) {
    byte[] inMemory = memory().getIfPresent(key);
    if (inMemory != null) {
      return Optional.of(inMemory);
    }
    Optional<byte[]> stored = disk.read(key);
    stored.ifPresent(answer -> memory().put(key, answer));
    return stored;
  }

  void put(String key, byte[] answer, boolean onDisk) {
    memory().put(key, answer);
    if (onDisk) {
      disk.write(key, answer);
    }
  }

  /** Returns true if the caller is to compute the answer. It must then call {@link #release}. */
  boolean claim(String key) {
    return inFlight.putIfAbsent(key, new CountDownLatch(1)) == null;
  }

  void release(String key) {
    requireNonNull(inFlight.remove(key)).countDown();
  }

  /** Waits until the key is released. Its holder may have failed, so look the key up again. */
  void awaitRelease(String key) throws InterruptedException {
    CountDownLatch claim = inFlight.get(key);
    if (claim != null) {
      claim.await();
    }
  }
}
