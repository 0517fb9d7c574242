package org.getlazy.config.internal.foreign;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.config.internal.tree.ConfigSource;
import org.getlazy.config.internal.tree.Position;
import org.getlazy.config.internal.tree.Value;
import org.getlazy.config.internal.yaml.LoadContext;
import org.getlazy.config.internal.yaml.SourceText;
import org.getlazy.config.internal.yaml.SyntaxErrors;
import org.getlazy.config.internal.yaml.UnreadableException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Suggestions;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;

/**
 * Another tool's config, read as that tool reads it: YAML 1.1 or JSON, with no includes or
 * variables.
 */
public record ForeignFile(
    LoadContext load,
    ConfigSource.Local source,
    Lines lines,
    Map<String, @Nullable Object> values) {
  /** Reads the first of these files that the folder has. */
  static Optional<ForeignFile> find(LoadContext load, Path folder, List<String> names) {
    return names.stream()
        .map(folder::resolve)
        .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .map(file -> read(load, file));
  }

  /** If the file cannot be read, reports why and returns one with no values. */
  private static ForeignFile read(LoadContext load, Path file) {
    ConfigSource.Local source = ConfigSource.Local.of(load.root(), file);
    Position position = Position.startOf(source);
    String problem;
    String text = "";
    try {
      SourceText content = SourceText.read(source, file);
      content.warnOfEncoding(load);
      text = content.text();
      LoaderOptions options = new LoaderOptions();
      options.setMaxAliasesForCollections(10);
      Object parsed =
          file.toString().endsWith(".json")
              ? Json.parseObject(text.getBytes(UTF_8))
              : new Yaml(new SafeConstructor(options)).load(text);
      if (parsed == null || parsed instanceof Map) {
        return new ForeignFile(load, source, new Lines(text), JsonValues.asMap(plain(parsed, 0)));
      }
      problem = "It must be a mapping of keys to values.";
    } catch (UnreadableException e) {
      problem = "Cannot read it: " + e.getMessage();
    } catch (Json.MalformedException e) {
      problem = "It " + e.getMessage() + ". Correct it.";
    } catch (MarkedYAMLException e) {
      Mark mark = SyntaxErrors.markOf(e);
      position = new Position(source, mark.getLine() + 1, mark.getColumn() + 1);
      problem = SyntaxErrors.explain(e, new Lines(text).text(position.line()));
    } catch (YAMLException | IllegalArgumentException e) {
      problem = SyntaxErrors.GENERAL;
    } catch (ClassCastException e) {
      // SnakeYAML trusts a tag to fit its value.
      problem = "A tag such as '!!binary' stands before a value of another kind. Remove the tag.";
    }
    load.problems().error(position, problem);
    return new ForeignFile(load, source, new Lines(""), Map.of());
  }

  /**
   * Converts YAML 1.1's dates and sets to JSON values. The depth is limited because an alias can
   * make a value contain itself.
   */
  private static @Nullable Object plain(@Nullable Object value, int depth) {
    if (depth > 50) {
      throw new IllegalArgumentException("nests too deeply");
    } else if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(String.valueOf(key), plain(item, depth + 1)));
      return copy;
    } else if (value instanceof Collection<?> items) {
      return items.stream().map(item -> plain(item, depth + 1)).toList();
    }
    return value instanceof Date date
        ? date.toInstant().toString().replace("T00:00:00Z", "")
        : value == null || value instanceof Number || value instanceof Boolean
            ? value
            : value.toString();
  }

  public Path path() {
    return source.path();
  }

  /** The position of the first key with this name, or the start of the file. */
  private Position positionOf(String key) {
    Pattern start = Pattern.compile("(?:^|[\\s{,])([\"']?" + Pattern.quote(key) + "[\"']?\\s*:)");
    for (int line = 1; line <= lines.count(); line++) {
      Matcher found = start.matcher(lines.text(line));
      if (found.find()) {
        return new Position(source, line, found.start(1) + 1);
      }
    }
    return Position.startOf(source);
  }

  void warn(String key, String message) {
    load.problems().warn(positionOf(key), message);
  }

  void warnOfUnknownKey(String key, Set<String> known) {
    String hint = Suggestions.didYouMean(key, known).orElse("");
    warn(key, "lazy has no use for '" + key + "', so it is left out." + hint);
  }

  void error(String key, String message) {
    load.problems().error(positionOf(key), message);
  }

  /** Reads a list of strings. A single string counts as a list of one. */
  List<String> texts(Map<String, @Nullable Object> mapping, String key) {
    Object value = mapping.get(key);
    List<?> items = value instanceof List<?> list ? list : Stream.ofNullable(value).toList();
    if (items.stream().anyMatch(item -> JsonValues.asText(item).isEmpty())) {
      error(key, "'" + key + "' must be a list of patterns, each in quotes.");
      return List.of();
    }
    return items.stream().map(String::valueOf).toList();
  }

  Map<String, @Nullable Object> mapping(Map<String, @Nullable Object> outer, String key) {
    if (outer.get(key) != null && !(outer.get(key) instanceof Map)) {
      error(key, "'" + key + "' must be a mapping of names to settings.");
    }
    return JsonValues.asMap(outer.get(key));
  }

  /** Converts a JSON value to a part of a config tree. Its mistakes are reported at this key. */
  Value toValue(@Nullable Object value, String key) {
    return toValue(value, positionOf(key));
  }

  private static Value toValue(@Nullable Object value, Position position) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Value.Member> members = new LinkedHashMap<>();
      map.forEach(
          (key, item) ->
              members.put(
                  String.valueOf(key),
                  new Value.Member(String.valueOf(key), position, toValue(item, position))));
      return new Value.Mapping(position, members, false);
    } else if (value instanceof List<?> items) {
      return new Value.Items(
          position, items.stream().map(item -> toValue(item, position)).toList());
    }
    return new Value.Scalar(
        position, String.valueOf(value), String.valueOf(value), !(value instanceof String));
  }
}
