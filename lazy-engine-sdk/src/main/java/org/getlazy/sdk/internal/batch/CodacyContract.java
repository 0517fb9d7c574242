package org.getlazy.sdk.internal.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.Severity;
import org.getlazy.sdk.DescribedEngine;
import org.getlazy.sdk.Rule;
import org.getlazy.sdk.internal.engine.DeclaredRules;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Codacy's contract: read {@code /.codacyrc}, and print one JSON result on each line. */
record CodacyContract(Path sources, ConfigObject config, Map<String, @Nullable Object> section)
    implements BatchContract {
  private static final Logger LOG = LoggerFactory.getLogger(CodacyContract.class);

  static CodacyContract read(Path root) throws EngineException {
    Path present = root.resolve(".codacyrc");
    Path file = Files.exists(present) ? present : root.resolve("src/.codacy.json");
    ConfigObject config =
        Files.exists(file) ? ConfigObject.read(file) : new ConfigObject(present, Map.of());
    return new CodacyContract(
        root.resolve("src"),
        config,
        JsonValues.copyOf(Map.of("config", config.object("options").values())));
  }

  @Override
  public BatchJob job(Engine engine) throws EngineException {
    List<String> paths = config.has("files") ? config.texts("files") : BatchJob.EVERYTHING;
    Optional<ConfigObject> tool = tool(engine).filter(entry -> entry.has("patterns"));
    if (tool.isEmpty()) {
      return new BatchJob(sources, paths, Map.of(), id -> true);
    }
    Map<String, Map<String, @Nullable Object>> chosen = new LinkedHashMap<>();
    for (ConfigObject pattern : tool.get().objects("patterns")) {
      Map<String, @Nullable Object> values = new LinkedHashMap<>();
      for (ConfigObject parameter : pattern.objects("parameters")) {
        values.put(parameter.text("name"), parameter.values().get("value"));
      }
      chosen.put(pattern.text("patternId"), values);
    }
    return new BatchJob(
        sources,
        chosen.isEmpty() ? List.of() : paths,
        BatchJob.turningOn(chosen, new DeclaredRules(engine)),
        chosen::containsKey);
  }

  /** An engine with no description has no name, and takes the first entry. */
  private Optional<ConfigObject> tool(Engine engine) throws EngineException {
    List<ConfigObject> tools = config.objects("tools");
    if (tools.isEmpty() || !(engine instanceof DescribedEngine described)) {
      return tools.stream().findFirst();
    }
    String name = described.description().name();
    Optional<ConfigObject> own =
        tools.stream().filter(tool -> name.equals(tool.values().get("name"))).findFirst();
    if (own.isEmpty()) {
      LOG.warn("{} has no tool named '{}', so the default rules run.", config.file(), name);
    }
    return own;
  }

  @Override
  public String issue(String path, Lines lines, Finding finding, Optional<Rule> rule) {
    int line = Math.max(1, finding.line());
    String level = level(finding.severity());
    boolean declared = rule.filter(known -> level(known.severity()).equals(level)).isPresent();
    return Json.text(
            Json.object(
                "filename",
                path,
                "patternId",
                BatchContract.ruleId(finding),
                "message",
                BatchContract.message(finding, rule),
                "line",
                line,
                // Not in the contract. It is sent only if it differs from patterns.json.
                "level",
                declared ? null : level,
                "suggestion",
                suggestion(lines, line, finding.fix())))
        + "\n";
  }

  /** The reported line as the fix leaves it, if the fix touches no other and adds none. */
  private static @Nullable String suggestion(Lines lines, int line, @Nullable Fix fix) {
    int start = lines.start(line);
    if (fix == null
        || line > lines.count()
        || fix.from() < start
        || fix.to() > lines.end(line)
        || fix.text().contains("\n")
        || fix.text().contains("\r")) {
      return null;
    }
    String text = lines.text(line);
    return text.substring(0, fix.from() - start) + fix.text() + text.substring(fix.to() - start);
  }

  @Override
  public Optional<String> fileError(String path, String message) {
    return Optional.of(Json.text(Json.object("filename", path, "message", message)) + "\n");
  }

  static String level(Severity severity) {
    return switch (severity) {
      case ERROR -> "Error";
      case WARNING -> "Warning";
      case INFO, REVIEW -> "Info";
    };
  }
}
