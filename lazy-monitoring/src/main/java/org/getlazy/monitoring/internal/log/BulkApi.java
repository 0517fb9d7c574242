package org.getlazy.monitoring.internal.log;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_CLIENT_TIMEOUT;
import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_CREATED;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;
import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asNumber;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.getlazy.config.internal.model.ElasticSettings;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Stores documents through the bulk API of Elasticsearch or OpenSearch. For one thread. */
final class BulkApi {
  private static final int TOO_MANY_REQUESTS = 429;
  private static final int MAX_DEFERRALS = 8;
  private static final int MAX_REASON_LENGTH = 300;
  private static final String TYPE = "log";

  private final ElasticHttp http;

  /** Before version 7, mappings and documents had to name a type. */
  private final boolean typed;

  /** For each index that was used, whether it has a mapping that was chosen for it. */
  private final Map<String, Boolean> mapped = new HashMap<>();

  BulkApi(ElasticSettings settings) {
    this.http = new ElasticHttp(settings.host());
    this.typed =
        settings.apiVersion().filter(version -> version.matches("[0-6](\\..*)?")).isPresent();
  }

  String address() {
    return http.address();
  }

  /**
   * Sends the documents, and returns the result for each, in order.
   *
   * @throws IOException if the server is away or busy, so that all should be sent again later
   */
  List<DeliveryResult> send(List<LogDocument> batch) throws IOException {
    List<LogDocument> sent = new ArrayList<>();
    StringBuilder body = new StringBuilder();
    for (LogDocument document : batch) {
      LogDocument outgoing = ensureIndex(document.index()) ? document : document.flattened();
      sent.add(outgoing);
      body.append(action(outgoing)).append('\n').append(outgoing.source()).append('\n');
    }
    ElasticHttp.Response response =
        request("POST", "_bulk", "application/x-ndjson", body.toString());
    List<?> items = asList(response.body().get("items"));
    if (response.status() != HTTP_OK || items.size() != sent.size()) {
      return Collections.nCopies(sent.size(), new DeliveryResult.Refused(whyRefused(response)));
    }
    return IntStream.range(0, sent.size())
        .mapToObj(i -> delivery(sent.get(i), asMap(asMap(items.get(i)).get("create"))))
        .toList();
  }

  private String action(LogDocument document) {
    return Json.text(
        Json.object(
            "create",
            Json.object(
                "_index", document.index(), "_type", typed ? TYPE : null, "_id", document.id())));
  }

  /** Creates the index. False if lazy may not, so that the server will guess each field's type. */
  private boolean ensureIndex(String index) throws IOException {
    Boolean known = mapped.get(index);
    if (known != null) {
      return known;
    }
    Object mapping = typed ? Json.object(TYPE, IndexMapping.json()) : IndexMapping.json();
    ElasticHttp.Response response =
        request("PUT", index, "application/json", Json.text(Json.object("mappings", mapping)));
    boolean exists =
        response.status() == HTTP_OK
            || errorType(response.body()).endsWith("already_exists_exception");
    mapped.put(index, exists);
    return exists;
  }

  private ElasticHttp.Response request(String method, String path, String type, String body)
      throws IOException {
    ElasticHttp.Response response = http.send(method, path, type, body);
    if (isTemporary(response.status())) {
      throw new IOException(describe(response.status(), response.body()));
    }
    return response;
  }

  private static DeliveryResult delivery(LogDocument document, Map<String, @Nullable Object> item) {
    int status = asNumber(item.get("status")).orElse(0.0).intValue();
    // A conflict means that an earlier attempt stored the document, but its answer was lost.
    if (status == HTTP_CREATED || status == HTTP_OK || status == HTTP_CONFLICT) {
      return new DeliveryResult.Stored();
    } else if (isTemporary(status) && document.deferrals() < MAX_DEFERRALS) {
      return new DeliveryResult.Retry(document.deferred(), true);
    } else if (status == HTTP_BAD_REQUEST && !document.flat()) {
      return new DeliveryResult.Retry(document.flattened(), false);
    }
    return new DeliveryResult.Refused(
        "%s. Check the index %s and the login's rights to it"
            .formatted(describe(status, item), document.index()));
  }

  private static boolean isTemporary(int status) {
    return status == TOO_MANY_REQUESTS
        || status == HTTP_CLIENT_TIMEOUT
        || status >= HTTP_INTERNAL_ERROR;
  }

  private static String whyRefused(ElasticHttp.Response response) {
    String cause = describe(response.status(), response.body());
    return switch (response.status()) {
      case HTTP_OK -> "its answer is not that of the bulk API. Check clientOpts.host";
      case HTTP_UNAUTHORIZED, HTTP_FORBIDDEN ->
          cause + ". Check the user name and password in clientOpts.host";
      default -> cause + ". Check clientOpts.host and clientOpts.apiVersion";
    };
  }

  private static String errorType(Map<String, @Nullable Object> body) {
    return asText(asMap(body.get("error")).get("type")).orElse("");
  }

  private static String describe(int status, Map<String, @Nullable Object> body) {
    return "it answered "
        + status
        + asText(asMap(body.get("error")).get("reason"))
            .or(() -> asText(body.get("error")))
            .map(reason -> " (" + Words.quote(reason, MAX_REASON_LENGTH) + ")")
            .orElse("");
  }
}
