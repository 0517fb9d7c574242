package org.getlazy.core.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.text.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Answers on disk, one file each. A file appears by a rename and carries a checksum, so processes
 * need no lock, and whatever is damaged reads as absent.
 */
final class DiskCache {
  private static final Logger LOG = LoggerFactory.getLogger(DiskCache.class);
  private static final String FORMAT = "v1";

  /** Keys are spread evenly, so each shard can keep to its share without knowing the others. */
  private static final int SHARDS = 256;

  private static final int SAMPLED_SHARDS = 8;
  private static final int BLOCK_BYTES = 4096;

  /** About how often a shard is trimmed while its share of the size limit is written. */
  private static final int TRIMS_PER_SHARE = 16;

  private static final Duration TOUCH_INTERVAL = Duration.ofHours(1);

  private final Path folder;
  private final long shardBytes;

  private record Entry(Path file, long bytes, long lastUsed) {}

  DiskCache(Path folder, long bytes) {
    this.folder = folder.resolve(FORMAT);
    this.shardBytes = bytes / SHARDS;
  }

  private Path fileOf(String key) {
    return folder.resolve(key.substring(0, 2)).resolve(key.substring(2));
  }

  Optional<byte[]> read(String key) {
    Path file = fileOf(key);
    try {
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      if (!found.isRegularFile() || found.size() < Integer.BYTES || found.size() > shardBytes) {
        return Optional.empty();
      }
      byte[] stored = Files.readAllBytes(file);
      byte[] answer =
          Arrays.copyOfRange(stored, Math.min(Integer.BYTES, stored.length), stored.length);
      if (!Arrays.equals(stored, withChecksum(key, answer))) {
        return Optional.empty();
      }
      long now = System.currentTimeMillis();
      if (now - found.lastModifiedTime().toMillis() > TOUCH_INTERVAL.toMillis()
          && !file.toFile().setLastModified(now)) {
        LOG.trace("{} is read-only", file);
      }
      return Optional.of(answer);
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  /** The checksum covers the key, so that one answer cannot pass for another. */
  private static byte[] withChecksum(String key, byte[] answer) {
    CRC32C checksum = new CRC32C();
    checksum.update(key.getBytes(UTF_8));
    checksum.update(answer);
    return ByteBuffer.allocate(Integer.BYTES + answer.length)
        .putInt((int) checksum.getValue())
        .put(answer)
        .array();
  }

  void write(String key, byte[] answer) {
    long size = sizeOnDisk(answer.length + (long) Integer.BYTES);
    if (size > shardBytes) {
      return;
    }
    Path file = fileOf(key);
    Path shard = requireNonNull(file.getParent());
    Path temporary =
        shard.resolve("draft-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    try {
      if (!Files.isDirectory(shard)) {
        if (Files.isRegularFile(shard)) {
          Files.delete(shard);
        }
        Folders.createPrivate(shard);
      }
      Files.write(temporary, withChecksum(key, answer));
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      LOG.debug("An answer is not kept in {}: {}", folder, Words.reason(e));
      Folders.delete(temporary);
    }
    // Trims at random, since a counter would restart in each short-lived process.
    if (ThreadLocalRandom.current().nextLong(shardBytes) < size * TRIMS_PER_SHARE) {
      trim(shard);
    }
  }

  /** Estimates the size of a cache from a few of its shards. */
  static long estimateBytes(Path folder) {
    return IntStream.range(0, SAMPLED_SHARDS)
            .mapToObj(i -> folder.resolve(FORMAT).resolve("0" + Integer.toHexString(i)).toFile())
            .flatMap(shard -> Stream.of(requireNonNullElse(shard.listFiles(), new File[0])))
            .mapToLong(file -> sizeOnDisk(file.length()))
            .sum()
        * (SHARDS / SAMPLED_SHARDS);
  }

  static long sizeOnDisk(long bytes) {
    return Math.max(1, (bytes + BLOCK_BYTES - 1) / BLOCK_BYTES) * BLOCK_BYTES;
  }

  private void trim(Path shard) {
    List<Entry> newestFirst =
        Stream.of(requireNonNullElse(shard.toFile().listFiles(), new File[0]))
            .map(file -> new Entry(file.toPath(), sizeOnDisk(file.length()), file.lastModified()))
            .sorted(Comparator.comparingLong(Entry::lastUsed).reversed())
            .toList();
    long kept = 0;
    for (Entry entry : newestFirst) {
      kept += entry.bytes();
      if (kept > shardBytes) {
        Folders.delete(entry.file());
      }
    }
  }
}
