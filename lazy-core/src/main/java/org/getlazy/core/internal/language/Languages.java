package org.getlazy.core.internal.language;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.internal.Resources;
import org.jspecify.annotations.Nullable;

/** Linguist's languages, by name, alias, file name, extension and interpreter. */
public final class Languages {
  public static final String UNKNOWN = "Unknown";

  /** Dialects that any engine of the parent language can read. */
  private static final Map<String, String> PARENTS =
      Map.of("Maven POM", "XML", "Ant Build System", "XML", "TSX", "TypeScript");

  private static final Pattern SHEBANG = Pattern.compile("#!\\s*(\\S+)([^\\r\\n]{0,200})");

  /**
   * A line that only C++ has: a keyword of its own, a standard header with no extension, or a name
   * from std.
   */
  private static final Pattern CPP_LINE =
      Pattern.compile(
          "^[ \\t]*+(?:(?:inline |using )?namespace\\s+[\\w:{]|template\\s*<|(?:enum )?class\\s+\\w+\\s*(?:[:;{]|final\\b|$)|(?:public|private|protected):|constexpr\\b|#\\s*include\\s*<[a-z_]+>|(?![/*])[^\\r\\n\"/]{0,200}\\bstd::)",
          Pattern.MULTILINE);

  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final Pattern VERSION_SUFFIX = Pattern.compile("[-.\\d]+$");

  private static final Map<String, String> BY_NAME = new HashMap<>();
  private static final Map<String, String> BY_FILE_NAME = new HashMap<>();
  private static final Map<String, String> BY_EXTENSION = new HashMap<>();
  private static final Map<String, String> BY_INTERPRETER = new HashMap<>();

  /** Linguist lists it first. */
  private static final Map<String, String> USUAL_EXTENSION = new HashMap<>();

  static {
    // The first table to define a key wins.
    load("overrides.tsv");
    load("linguist.tsv");
  }

  private Languages() {}

  /** Linguist's name for a name, alias, LSP id or editor grammar; any other name as it is. */
  public static String canonical(String name) {
    return BY_NAME.getOrDefault(lower(name.strip()), name.strip());
  }

  /**
   * Whether a canonical name says what a file is. Editors say "plain text" for whatever they have
   * no grammar for.
   */
  public static boolean isSpecific(String name) {
    return isKnown(name) && !"Text".equals(name);
  }

  public static boolean isKnown(String name) {
    return BY_NAME.containsKey(lower(name));
  }

  /** Whether the file has the language's main extension, or its name, as a Dockerfile does. */
  public static boolean isUsualName(String language, String fileName) {
    String extension = USUAL_EXTENSION.get(canonical(language));
    return fileName.equals(canonical(language))
        || (extension != null && fileName.endsWith(extension));
  }

  /** Whether an engine for {@code language} reads files in {@code other}. Both are canonical. */
  static boolean covers(String language, String other) {
    return language.equalsIgnoreCase(other) || language.equals(PARENTS.get(other));
  }

  /** A header that asks whether it is read as C++ is meant for C too. */
  private static boolean isCpp(String header) {
    return CPP_LINE.matcher(header).find() && !header.contains("__cplusplus");
  }

  /** The language that a file's name, else its shebang, else its extension gives. */
  public static Optional<String> detect(String fileName, String text) {
    Optional<String> byExtension =
        fileName.endsWith(".h") && isCpp(text) ? Optional.of("C++") : byExtension(fileName);
    // Node and similar runtimes run several languages, so the extension wins over them.
    Optional<String> byShebang =
        byShebang(text).filter(name -> byExtension.isEmpty() || !"JavaScript".equals(name));
    return byFileName(fileName).or(() -> byShebang).or(() -> byExtension);
  }

  private static Optional<String> byFileName(String fileName) {
    String name = lower(fileName);
    if ((name.startsWith("tsconfig.") || name.startsWith("jsconfig.")) && name.endsWith(".json")) {
      return Optional.of("JSON with Comments");
    }
    return Optional.ofNullable(BY_FILE_NAME.get(fileName));
  }

  /** The longest extension wins, so that {@code a.blade.php} is not PHP. */
  private static Optional<String> byExtension(String fileName) {
    String name = lower(fileName);
    for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      String language = BY_EXTENSION.get(name.substring(dot));
      if (language != null) {
        return Optional.of(language);
      }
    }
    return Optional.empty();
  }

  private static Optional<String> byShebang(String text) {
    Matcher shebang = SHEBANG.matcher(text);
    if (!shebang.lookingAt()) {
      return Optional.empty();
    }
    String program = baseName(shebang.group(1));
    if ("env".equals(program)) {
      program =
          WORD.matcher(shebang.group(2))
              .results()
              .map(MatchResult::group)
              .filter(word -> !word.startsWith("-") && !word.contains("="))
              .map(Languages::baseName)
              .findFirst()
              .orElse("");
    }
    String unversioned = VERSION_SUFFIX.matcher(program).replaceFirst("");
    return Optional.ofNullable(
        BY_INTERPRETER.getOrDefault(program, BY_INTERPRETER.get(unversioned)));
  }

  private static String baseName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  private static void load(String resource) {
    for (String row : Resources.text(Languages.class, resource).split("\n", -1)) {
      if (!row.isBlank() && !row.startsWith("#")) {
        String[] cells = Arrays.copyOf(row.split("\t", -1), 5);
        String name = cells[0];
        BY_NAME.putIfAbsent(lower(name), name);
        register(BY_NAME, cells[1], name);
        register(BY_EXTENSION, cells[2], name);
        if (cells[2] != null && !cells[2].isEmpty()) {
          USUAL_EXTENSION.put(name, cells[2].split(",", -1)[0]);
        }
        register(BY_FILE_NAME, cells[3], name);
        register(BY_INTERPRETER, cells[4], name);
      }
    }
  }

  private static void register(Map<String, String> index, @Nullable String keys, String language) {
    if (keys != null && !keys.isEmpty()) {
      for (String key : keys.split(",", -1)) {
        index.putIfAbsent(key, language);
      }
    }
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
