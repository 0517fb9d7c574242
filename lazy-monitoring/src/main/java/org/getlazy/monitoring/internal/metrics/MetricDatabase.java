package org.getlazy.monitoring.internal.metrics;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.model.Metric;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** One project's SQLite file. Several processes may have it open. Thread-safe. */
final class MetricDatabase implements AutoCloseable {
  private static final int VERSION = 1;
  private static final int MAX_ROWS = 200_000;
  private static final long HOUR_MILLIS = 3_600_000;

  /** Hourly sums have tables of their own, since one large check can evict all older rows. */
  private static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE IF NOT EXISTS analyses (id INTEGER PRIMARY KEY, time INTEGER, path TEXT, language TEXT, outcome TEXT, errors INTEGER, warnings INTEGER, infos INTEGER)",
          "CREATE TABLE IF NOT EXISTS metrics (id INTEGER PRIMARY KEY, time INTEGER, category TEXT, action TEXT, value REAL, fields TEXT)",
          "CREATE TABLE IF NOT EXISTS hours (time INTEGER PRIMARY KEY, errors INTEGER, warnings INTEGER, infos INTEGER)",
          "CREATE TABLE IF NOT EXISTS rules (time INTEGER, ignored INTEGER, rule TEXT, count INTEGER, PRIMARY KEY (time, ignored, rule))",
          "PRAGMA user_version = " + VERSION);

  private final Connection connection;

  MetricDatabase(Path file) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(5_000);
    // A commit then survives a killed process, and waits for no disk.
    config.setSynchronous(SQLiteConfig.SynchronousMode.NORMAL);
    config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
    this.connection = config.createConnection("jdbc:sqlite:" + file.toUri());
    try {
      Object version = query("PRAGMA user_version").get(0).get("user_version");
      if (version instanceof Integer found && found > VERSION) {
        throw new SQLException("it has version %d, which a newer lazy wrote".formatted(found));
      }
      query("PRAGMA journal_mode = WAL");
      for (String statement : Objects.equals(version, VERSION) ? List.<String>of() : SCHEMA) {
        update(statement, List.of(List.of()));
      }
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  static boolean isCorruption(Exception e) {
    return e instanceof SQLiteException known
        && Set.of(SQLiteErrorCode.SQLITE_NOTADB, SQLiteErrorCode.SQLITE_CORRUPT)
            .contains(known.getResultCode());
  }

  synchronized void add(List<AnalysisRecord> batch) throws SQLException {
    List<List<Object>> analyses = new ArrayList<>();
    List<List<Object>> metrics = new ArrayList<>();
    List<List<Object>> hours = new ArrayList<>();
    List<List<Object>> rules = new ArrayList<>();
    for (AnalysisRecord analysis : batch) {
      long hour = analysis.time() / HOUR_MILLIS * HOUR_MILLIS;
      analyses.add(
          List.of(
              analysis.time(),
              analysis.path(),
              analysis.language(),
              analysis.outcome(),
              analysis.errors(),
              analysis.warnings(),
              analysis.infos()));
      for (Metric metric : analysis.metrics()) {
        String category = AnalysisRecord.truncate(metric.category());
        String action = AnalysisRecord.truncate(metric.action());
        String fields = Json.text(AnalysisRecord.storedFields(metric.fields()));
        metrics.add(List.of(analysis.time(), category, action, metric.value(), fields));
      }
      hours.add(List.of(hour, analysis.errors(), analysis.warnings(), analysis.infos()));
      analysis.raised().forEach((rule, count) -> rules.add(List.of(hour, 0, rule, count)));
      analysis.ignored().forEach((rule, count) -> rules.add(List.of(hour, 1, rule, count)));
    }
    connection.setAutoCommit(false);
    try {
      update("INSERT INTO analyses VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", analyses);
      update("INSERT INTO metrics VALUES (NULL, ?, ?, ?, ?, ?)", metrics);
      update(
          "INSERT INTO hours VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET errors = errors + ?2, warnings = warnings + ?3, infos = infos + ?4",
          hours);
      update(
          "INSERT INTO rules VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET count = count + ?4",
          rules);
      connection.commit();
    } catch (SQLException e) {
      connection.rollback();
      throw e;
    } finally {
      connection.setAutoCommit(true);
    }
  }

  /** Deletes old rows. Ids follow time, so the query reads only the rows that it deletes. */
  synchronized void dropBefore(long time) throws SQLException {
    for (String table : List.of("analyses", "metrics")) {
      update(
          "DELETE FROM %1$s WHERE id < max(coalesce((SELECT id FROM %1$s WHERE time >= ? ORDER BY id LIMIT 1), 1 << 62), (SELECT max(id) FROM %1$s) - ?)"
              .formatted(table),
          List.of(List.of(time, MAX_ROWS - 1)));
    }
    for (String table : List.of("hours", "rules")) {
      update("DELETE FROM " + table + " WHERE time < ?", List.of(List.of(time)));
    }
  }

  /** What the dashboard shows, from this time on. */
  synchronized Map<String, @Nullable Object> history(long from) throws SQLException {
    String rules =
        "SELECT rule, sum(count) AS count FROM rules WHERE time >= ? AND ignored = ? GROUP BY rule ORDER BY 2 DESC, 1 LIMIT 8";
    long hour = from / HOUR_MILLIS * HOUR_MILLIS;
    return Json.object(
        "recent",
            query(
                "SELECT time, path, language, outcome, errors, warnings, infos FROM analyses ORDER BY id DESC LIMIT 12"),
        "hours", query("SELECT * FROM hours WHERE time >= ? ORDER BY time", hour),
        "raised", query(rules, hour, 0),
        "ignored", query(rules, hour, 1));
  }

  private void update(String sql, List<List<Object>> rows) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (List<Object> row : rows) {
        bind(statement, row);
        statement.executeUpdate();
      }
    }
  }

  private List<Map<String, @Nullable Object>> query(String sql, Object... values)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, List.of(values));
      List<Map<String, @Nullable Object>> rows = new ArrayList<>();
      try (ResultSet result = statement.executeQuery()) {
        while (result.next()) {
          Map<String, @Nullable Object> row = new LinkedHashMap<>();
          for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
            row.put(result.getMetaData().getColumnLabel(column), result.getObject(column));
          }
          rows.add(row);
        }
      }
      return rows;
    }
  }

  private static void bind(PreparedStatement statement, List<Object> values) throws SQLException {
    for (int i = 0; i < values.size(); i++) {
      statement.setObject(i + 1, values.get(i));
    }
  }

  @Override
  public synchronized void close() throws SQLException {
    connection.close();
  }
}
