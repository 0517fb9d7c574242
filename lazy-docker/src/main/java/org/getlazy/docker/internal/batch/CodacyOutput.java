package org.getlazy.docker.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the lines that a Codacy tool prints. */
final class CodacyOutput implements BatchProtocol.Reader {
  private static final Logger LOG = LoggerFactory.getLogger(CodacyOutput.class);
  private static final int QUOTED = 200;
  private static final Pattern LOG_LINE =
      Pattern.compile("(?i).{0,60}?\\b(?:debug|info|trace|warn(?:ing)?)\\b.*");

  /** Some tools end a line at these, and others do not. */
  private static final Pattern ODD_LINE_END =
      Pattern.compile("\\r(?!\\n)|[\\x0B\\f\\x85\\u2028\\u2029]");

  /** Codacy's own example does not escape its messages. The next known key ends one. */
  private static final Pattern RAW_MESSAGE =
      Pattern.compile(
          "(?s)(.*?\"message\"\\s*:\\s*)\"(.*)\"(?=\\s*,\\s*\"patternId\")|(.*?\"message\"\\s*:\\s*)\"(.*?)\"(?=\\s*(?:,\\s*\"(?:line|file|filename)\"|}$))");

  private final CodacyProtocol protocol;
  private final String prefix;
  private final Predicate<String> isFile;
  private final BatchResults results;
  private boolean sawResult;
  private Optional<String> noise = Optional.empty();

  /** Breaches of the contract that lazy tolerated, for {@code lazy engine test} to report. */
  final Set<String> deviations = new LinkedHashSet<>();

  CodacyOutput(
      CodacyProtocol protocol, String prefix, Predicate<String> isFile, BatchResults results) {
    this.protocol = protocol;
    this.prefix = prefix;
    this.isFile = isFile;
    this.results = results;
  }

  @Override
  public void accept(String line) throws EngineException {
    if (!line.startsWith("{")) {
      deviations.add("It prints lines that are not JSON to standard output.");
      noise = noise.or(() -> Optional.of(line).filter(LOG_LINE.asMatchPredicate().negate()));
      LOG.debug("{}", Words.quote(line, QUOTED));
      return;
    }
    Map<String, @Nullable Object> json = parse(line);
    sawResult = true;
    if (json.containsKey("bomFormat")) {
      LOG.info(
          "{} printed a software bill of materials, which lazy does not report.",
          protocol.docs().name());
      return;
    }
    Map<String, @Nullable Object> location = JsonValues.asMap(json.get("location"));
    String name =
        first(json, "filename", "file")
            .or(() -> first(location, "path"))
            .orElseThrow(() -> refusal("names no file", line));
    String path = ProjectFolder.normalize(prefix + name.replaceFirst("^/src/", ""));
    Optional<String> id = first(json, "patternId", "check_name");
    if (!isFile.test(path)) {
      throw refusal("is about a file that it was not given", line);
    } else if (id.isEmpty()) {
      if (results.file(path).isPresent()) {
        String reason = first(json, "message").orElse("it gave no reason.");
        results.failures.put(path, "could not analyse this file: " + reason);
      }
      return;
    }
    Object start =
        json.containsKey("line")
            ? json.get("line")
            : JsonValues.asMap(location.get("lines"))
                .getOrDefault("begin", CodeClimateIssue.at(location, "positions", "begin", "line"));
    int number =
        JsonValues.asNumber(start).orElseThrow(() -> refusal("has no 'line'", line)).intValue();
    String message =
        first(json, "message", "description").orElseThrow(() -> refusal("has no 'message'", line));
    if (results.file(path).isPresent() && isWanted(id.get())) {
      Finding finding = protocol.docs().finding(id.get(), message, first(json, "level"));
      results.add(path, suggesting(finding.at(Math.max(0, number), 0), json, path));
    }
  }

  /** A pattern that the tool does not declare cannot be chosen in the settings, so it is kept. */
  private boolean isWanted(String id) {
    if (!protocol.docs().patterns().containsKey(id)) {
      deviations.add("It reports the pattern '" + id + "', which /docs/patterns.json lacks.");
      return true;
    }
    return protocol.settings().patterns().map(chosen -> chosen.containsKey(id)).orElse(true);
  }

  private Finding suggesting(Finding finding, Map<String, @Nullable Object> json, String path) {
    Map<String, @Nullable Object> extra = new LinkedHashMap<>(finding.extra());
    first(json, "sourceId").ifPresent(source -> extra.put("sourceId", source));
    Lines lines = results.lines(path);
    int line = finding.line();
    if (json.get("suggestion") instanceof String text && line > 0 && line <= lines.count()) {
      Fix fix = new Fix(lines.start(line), lines.end(line), text.replaceFirst("^\uFEFF", ""));
      if (isSafe(fix, results.file(path).orElseThrow())) {
        return finding.withExtra(extra).withFix(fix);
      }
    }
    return finding.withExtra(extra);
  }

  /** Whether the tool surely counted lines as lazy does, and read the line as lazy does. */
  private static boolean isSafe(Fix fix, TargetFile file) {
    Matcher odd = ODD_LINE_END.matcher(file.text());
    String both = file.text().substring(fix.from(), fix.to()) + fix.text();
    return !(odd.find() && odd.start() <= fix.to())
        && (file.isUtf8() || Arrays.equals(both.getBytes(UTF_8), both.getBytes(file.charset())));
  }

  private Map<String, @Nullable Object> parse(String line) throws EngineException {
    try {
      return Json.parseObject(line.getBytes(UTF_8));
    } catch (Json.MalformedException e) {
      Matcher raw = RAW_MESSAGE.matcher(line);
      try {
        if (raw.lookingAt()) {
          deviations.add("It does not escape its messages as JSON.");
          int group = raw.group(1) == null ? 3 : 1;
          return Json.parseObject(
              (raw.group(group) + Json.text(raw.group(group + 1)) + line.substring(raw.end()))
                  .getBytes(UTF_8));
        }
      } catch (Json.MalformedException stillBroken) {
        e.addSuppressed(stillBroken);
      }
      throw new EngineException(
          "printed a line that %s: %s".formatted(e.getMessage(), Words.quote(line, QUOTED)), e);
    }
  }

  private static Optional<String> first(Map<String, @Nullable Object> json, String... keys) {
    return Stream.of(keys).flatMap(key -> JsonValues.asText(json.get(key)).stream()).findFirst();
  }

  private static EngineException refusal(String problem, String line) {
    return new EngineException(
        "printed a result that %s: %s".formatted(problem, Words.quote(line, QUOTED)));
  }

  /**
   * Fails if the tool printed only lines that are not JSON, since they may be findings in a format
   * that lazy cannot read. If it also printed results, such lines count as its log.
   */
  @Override
  public void finish() throws EngineException {
    if (noise.isPresent() && !sawResult) {
      throw new EngineException(
          "printed no result, but a line that is not JSON: " + Words.quote(noise.get(), QUOTED));
    }
  }
}
