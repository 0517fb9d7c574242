package org.getlazy.monitoring.internal.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.getlazy.config.internal.model.ElasticSettings;
import org.getlazy.config.internal.model.LogFormat;
import org.getlazy.config.internal.model.LogLevel;
import org.getlazy.config.internal.model.LogSettings;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.Metric;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

@Timeout(60)
@Tag("slow")
class ElasticLogTest {
  private static final Logger LOG = LoggerFactory.getLogger(ElasticLogTest.class);

  private final FakeElastic server = new FakeElastic();
  private final List<String> console = new CopyOnWriteArrayList<>();
  private final ConsoleLog log = ConsoleLog.install(console::add, false);
  private final long droppedBefore = ElasticLog.dropped();

  @AfterEach
  void stop() {
    ElasticLog.flush();
    ElasticLog.configure(Optional.empty());
    // Or its last words could reach the next test's console.
    await()
        .pollDelay(Duration.ZERO)
        .until(
            () ->
                Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(thread -> "lazy-elastic-retire".equals(thread.getName())));
    server.close();
  }

  private void sendTo(String address, Optional<String> apiVersion) {
    ElasticSettings elastic =
        new ElasticSettings(LogLevel.METRIC, "logs", URI.create("http://" + address), apiVersion);
    log.configure(
        new LogSettings(LogLevel.WARN, LogFormat.TEXT, Optional.of(elastic)),
        new Secrets(List.of("hunter2")));
  }

  private void sendTo(String address) {
    sendTo(address, Optional.empty());
  }

  private long dropped() {
    return ElasticLog.dropped() - droppedBefore;
  }

  private void awaitReceived(int count) {
    await().until(() -> server.received.size() >= count);
    ElasticLog.flush();
  }

  @Test
  void hasItsOwnLevelAndMasksSecrets() {
    sendTo("me:a%40b+@" + server.address());
    LOG.debug("too fine");
    LOG.info("with hunter2");
    MetricLog.write(List.of(Metric.of("c", "a").withField("custom", Map.of("k", "hunter2"))));
    awaitReceived(2);

    assertThat(server.messages()).containsExactly("with ***", "c a");
    assertThat(server.received.get(1).source().toString())
        .contains("level=metric", "custom={k=***}");
    assertThat(server.received.get(0).action()).containsOnlyKeys("_index", "_id");
    assertThat(server.login).isEqualTo("Basic bWU6YUBiKw==");
    assertThat(console).isEmpty();
  }

  @Test
  void sendsAgainOnlyTheItemsThatCanSucceed() {
    server.itemStatus =
        item ->
            switch ((String) item.source().get("message")) {
              case "busy" ->
                  server.messages().stream().filter("busy"::equals).count() == 1 ? 429 : 201;
              case "forbidden" -> 403;
              case "malformed" -> 400;
              case "stored before" -> 409;
              default -> 201;
            };
    sendTo(server.address());
    Stream.of("fine", "busy", "forbidden", "malformed", "stored before").forEach(LOG::info);
    awaitReceived(7);

    assertThat(server.messages())
        .containsExactlyInAnyOrder(
            "fine", "busy", "busy", "forbidden", "malformed", "malformed", "stored before");
    assertThat(dropped()).isEqualTo(2);
    await()
        .untilAsserted(
            () ->
                assertThat(String.join("\n", console))
                    .contains("Dropped 1 document", "403 (as told)", "400 (as told)"));
  }

  @Test
  void outlastsAnOutageAndKeepsTheId() {
    server.bulkStatuses.addAll(List.of(503, 429));
    sendTo(server.address());
    LOG.info("patient");
    awaitReceived(3);

    assertThat(server.received).hasSize(3).containsOnly(server.received.get(0));
    assertThat(dropped()).isZero();
    assertThat(console).singleElement().asString().contains("Cannot send", "503");
  }

  @Test
  void doesNotRepeatARefusedLogin() {
    server.bulkStatuses.add(401);
    sendTo("me:wrong@" + server.address());
    LOG.info("lost");
    awaitReceived(1);

    assertThat(server.received).hasSize(1);
    assertThat(dropped()).isEqualTo(1);
    await()
        .untilAsserted(
            () ->
                assertThat(console)
                    .singleElement()
                    .asString()
                    .contains("401", "password")
                    .doesNotContain("wrong"));
  }

  @Test
  void aServerThatHangsHoldsUpNeitherTheLogNorTheStop() {
    server.release = new CountDownLatch(1);
    sendTo(server.address());
    String megabyte = "x".repeat(1 << 20);
    for (int i = 0; i < 20; i++) {
      LOG.info(megabyte);
    }
    assertThat(dropped()).isEqualTo(5);
    ElasticLog.flush();

    assertThat(dropped()).isEqualTo(20);
    assertThat(String.join("\n", console))
        .contains("Dropped 5 documents", "queue was full", "Dropped 15 documents");
  }

  @Test
  void whereItCannotSetTheMappingFreeFormMetaIsText() {
    server.indexStatus = 403;
    sendTo(server.address(), Optional.of("5.0"));
    MetricLog.write(List.of(new Metric(7, "c", "a", 1, Map.of("own", true))));
    awaitReceived(1);

    FakeElastic.Item item = server.received.get(0);
    assertThat(item.source().get("meta"))
        .isEqualTo(Map.of("timestamp", 7, "category", "c", "action", "a", "value", 1));
    assertThat(item.source().get("metaJson")).asString().contains("\"own\":true");
    assertThat(item.action()).containsEntry("_type", "log");
  }

  @Test
  void aNewConfigMovesTheSinkAndLosesNothing() {
    try (FakeElastic next = new FakeElastic()) {
      sendTo(server.address());
      LOG.info("before");
      sendTo(next.address());
      LOG.info("after");
      await().until(() -> !server.received.isEmpty() && !next.received.isEmpty());
      ElasticLog.flush();

      assertThat(server.messages()).containsExactly("before");
      assertThat(next.messages()).containsExactly("after");
    }
  }

  @Test
  void aLocalLogStartsNoSink() {
    log.keepLocal();
    sendTo(server.address());
    LOG.warn("private");
    ElasticLog.flush();

    assertThat(server.received).isEmpty();
    assertThat(console).containsExactly("warning: private");
  }
}
