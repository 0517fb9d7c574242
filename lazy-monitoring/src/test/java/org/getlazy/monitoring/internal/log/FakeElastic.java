package org.getlazy.monitoring.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.undertow.Undertow;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.handlers.BlockingHandler;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.ToIntFunction;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;

/** A bulk API that fails as a test tells it to, which a real node does not. */
final class FakeElastic implements AutoCloseable {
  record Item(Map<String, Object> action, Map<String, Object> source) {}

  final List<Item> received = new CopyOnWriteArrayList<>();
  final Queue<Integer> bulkStatuses = new ConcurrentLinkedQueue<>();
  volatile int indexStatus = 200;
  volatile ToIntFunction<Item> itemStatus = item -> 201;
  volatile CountDownLatch release = new CountDownLatch(0);
  volatile String login;
  private final Undertow server =
      Undertow.builder()
          .addHttpListener(0, "127.0.0.1")
          .setHandler(new BlockingHandler(this::answer))
          .build();

  FakeElastic() {
    server.start();
  }

  String address() {
    return "127.0.0.1:"
        + ((InetSocketAddress) server.getListenerInfo().get(0).getAddress()).getPort();
  }

  List<Object> messages() {
    return received.stream().map(item -> item.source().get("message")).toList();
  }

  private void answer(HttpServerExchange exchange) throws Exception {
    release.await();
    login = exchange.getRequestHeaders().getFirst("Authorization");
    List<Object> lines = Json.parseAll(exchange.getInputStream().readAllBytes());
    if (!"/_bulk".equals(exchange.getRequestPath())) {
      exchange.setStatusCode(indexStatus);
      return;
    }
    List<Object> results = new ArrayList<>();
    for (int i = 0; i < lines.size(); i += 2) {
      Item item =
          new Item(
              JsonValues.asMap(JsonValues.asMap(lines.get(i)).get("create")),
              JsonValues.asMap(lines.get(i + 1)));
      received.add(item);
      results.add(
          Map.of(
              "create",
              Map.of("status", itemStatus.applyAsInt(item), "error", Map.of("reason", "as told"))));
    }
    exchange.setStatusCode(bulkStatuses.isEmpty() ? 200 : bulkStatuses.remove());
    exchange.getResponseSender().send(Json.text(Map.of("items", results)), UTF_8);
  }

  @Override
  public void close() {
    release.countDown();
    server.stop();
  }
}
