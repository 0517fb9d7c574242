package org.getlazy.docker.internal.image;

import static java.util.Objects.requireNonNullElse;

import com.github.dockerjava.api.model.PullResponseItem;
import com.github.dockerjava.api.model.ResponseItem;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.internal.text.Words;

/** Adds up the daemon's messages about the layers of one pull. Thread-safe. */
final class PullProgress {
  private static final double MEGABYTE = 1_000_000;

  private record Layer(long received, long size, boolean done) {}

  private final Map<String, Layer> layers = new HashMap<>();
  private Optional<String> error = Optional.empty();
  private long lastMessageAt = System.nanoTime();

  synchronized void accept(PullResponseItem item) {
    lastMessageAt = System.nanoTime();
    if (item.isErrorIndicated()) {
      error =
          Optional.of(
              Optional.ofNullable(item.getErrorDetail())
                  .map(ResponseItem.ErrorDetail::getMessage)
                  .orElse("the pull failed"));
    }
    String id = item.getId();
    ResponseItem.ProgressDetail detail = item.getProgressDetail();
    if (id == null || detail == null) {
      return;
    }
    Layer before = layers.getOrDefault(id, new Layer(0, 0, false));
    layers.put(
        id,
        switch (requireNonNullElse(item.getStatus(), "")) {
          case "Downloading" ->
              new Layer(
                  requireNonNullElse(detail.getCurrent(), 0L),
                  requireNonNullElse(detail.getTotal(), 0L),
                  false);
          case "Download complete" -> new Layer(before.size(), before.size(), false);
          case "Pull complete", "Already exists" -> new Layer(before.size(), before.size(), true);
          default -> before;
        });
  }

  synchronized String summary() {
    if (layers.isEmpty()) {
      return "waiting for the registry";
    }
    return String.format(
        Locale.ROOT,
        "%.1f of %.1f MB, %d of %s done",
        layers.values().stream().mapToLong(Layer::received).sum() / MEGABYTE,
        layers.values().stream().mapToLong(Layer::size).sum() / MEGABYTE,
        layers.values().stream().filter(Layer::done).count(),
        Words.count(layers.size(), "layer"));
  }

  synchronized Duration silence() {
    return Duration.ofNanos(System.nanoTime() - lastMessageAt);
  }

  synchronized Optional<String> error() {
    return error;
  }
}
