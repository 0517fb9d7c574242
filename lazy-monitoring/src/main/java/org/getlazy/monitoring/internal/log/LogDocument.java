package org.getlazy.monitoring.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.UUID;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * An entry on its way to an index.
 *
 * @param id stays the same in each attempt, so that none stores it twice
 * @param source JSON, on one line
 * @param flat whether the free-form meta has been turned into text
 * @param deferrals how often the server has asked to get it again later
 */
record LogDocument(String id, String index, String source, boolean flat, int deferrals) {

  static LogDocument of(LogEntry entry, String indexPrefix) {
    // Today's index, not the entry's: an engine's wrong clock must not create indices.
    String day = LocalDate.ofInstant(Instant.now(), ZoneOffset.UTC).toString().replace('-', '.');
    String source = entry.json("@timestamp");
    return new LogDocument(UUID.randomUUID().toString(), indexPrefix + "-" + day, source, false, 0);
  }

  LogDocument deferred() {
    return new LogDocument(id, index, source, flat, deferrals + 1);
  }

  /** Returns a copy whose {@code meta} has only mapped fields, with the whole meta as text. */
  LogDocument flattened() {
    if (flat) {
      return this;
    }
    try {
      Map<String, @Nullable Object> fields = Json.parseObject(source.getBytes(UTF_8));
      Map<String, @Nullable Object> meta = asMap(fields.get("meta"));
      fields.put("meta", IndexMapping.mappedFields(meta));
      fields.put(IndexMapping.META_TEXT, Json.text(meta));
      return new LogDocument(id, index, Json.text(fields), true, deferrals);
    } catch (Json.MalformedException tooDeep) {
      return new LogDocument(id, index, source, true, deferrals);
    }
  }
}
