package org.getlazy.e2e.docker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.getlazy.e2e.Served;

/**
 * A few clients that keep asking the puppet engine who it is. Each answer but such a name is a
 * loss.
 */
final class Load implements AutoCloseable {
  private static final int CLIENTS = 6;
  private static final int MAX_REQUESTS = 2_000;
  private static final String WHO =
      "new Promise((done) => setTimeout(done, 100, `from ${process.getBuiltinModule('os').hostname()} ${env.VERSION}`))";

  private final List<String> answers = new CopyOnWriteArrayList<>();
  private final List<Thread> clients = new ArrayList<>();
  private volatile boolean over;

  Load(Served server) {
    for (int i = 0; i < CLIENTS; i++) {
      clients.add(new Thread(() -> ask(server)));
    }
    clients.forEach(Thread::start);
  }

  private void ask(Served server) {
    try {
      for (int i = 0; i < MAX_REQUESTS && !over; i++) {
        answers.addAll(server.messages("a.txt", WHO));
      }
    } catch (Exception e) {
      answers.add(e.toString());
    }
  }

  /** Waits until the next answers come from just so many replicas, all of this version. */
  void awaitReplicas(int count, String version) {
    int window = 10 * CLIENTS;
    int from = answers.size();
    await()
        .atMost(Served.PATIENCE)
        .failFast(this::assertNoneLost)
        .untilAsserted(
            () -> {
              List<String> now = List.copyOf(answers);
              assertThat(now.size()).isGreaterThan(from + window);
              assertThat(Set.copyOf(now.subList(now.size() - window, now.size())))
                  .hasSize(count)
                  .allMatch(answer -> answer.endsWith(" " + version));
            });
  }

  private void assertNoneLost() {
    assertThat(answers.stream().filter(answer -> !answer.startsWith("from ")).toList()).isEmpty();
  }

  @Override
  public void close() throws InterruptedException {
    over = true;
    for (Thread client : clients) {
      client.join();
    }
    assertNoneLost();
  }
}
