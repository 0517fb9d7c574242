package org.getlazy.config.internal.reader;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.getlazy.config.internal.model.ElasticSettings;
import org.getlazy.config.internal.model.LogFormat;
import org.getlazy.config.internal.model.LogLevel;
import org.getlazy.config.internal.model.LogSettings;
import org.getlazy.core.internal.http.HttpUrls;

/**
 * Reads the log settings in the top-level {@code config}. Unknown keys are allowed there, because
 * the first lazy passed them to its libraries.
 */
final class LoggingReader {

  private static final URI DEFAULT_HOST = URI.create("http://localhost:9200");

  /** Keys from before the reducer was an engine, and the parameters that replaced them. */
  private static final Map<String, String> RETIRED =
      Map.of(
          "max_warnings_per_rule",
          "maxWarningsPerRule",
          "max_warnings_per_file",
          "maxWarningsPerFile");

  private LoggingReader() {}

  static LogSettings read(Section config) {
    Section logger = config.section("logger");
    Section console = logger.section("console");
    LogSettings logging =
        new LogSettings(
            level(console),
            console.choice("format", LogFormat.class).orElse(LogFormat.TEXT),
            logger.has("elastic")
                ? Optional.of(elastic(logger.section("elastic")))
                : Optional.empty());
    RETIRED.forEach(
        (key, parameter) -> {
          if (config.has(key)) {
            config.warn(
                key,
                "'%s' has no effect. Give the pipeline's 'reducer' step the parameter '%s'."
                    .formatted(key, parameter));
          }
        });
    config.warnOfTypos();
    return logging;
  }

  private static ElasticSettings elastic(Section elastic) {
    Section client = elastic.section("clientOpts");
    return new ElasticSettings(
        level(elastic),
        elastic
            .parse(
                "indexPrefix",
                "up to 200 lower-case letters, digits, '.', '_' and '-', starting with a letter or digit",
                text ->
                    Optional.of(text)
                        .filter(prefix -> prefix.matches("[a-z0-9][a-z0-9._-]{0,199}")))
            .orElse("logs"),
        client
            .parse("host", "a URL, or a host and port such as elk:9200", HttpUrls::parseAddress)
            .orElse(DEFAULT_HOST),
        client.string("apiVersion"));
  }

  private static LogLevel level(Section sink) {
    return sink.choice("level", LogLevel.class).orElse(LogLevel.INFO);
  }
}
