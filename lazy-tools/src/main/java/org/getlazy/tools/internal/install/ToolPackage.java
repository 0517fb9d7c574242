package org.getlazy.tools.internal.install;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.runtime.Settings;

/**
 * One version of a tool in a package registry.
 *
 * @param name as its registry spells it: {@code group:artifact} for Maven, and the path of the main
 *     package for Go
 * @param version empty for the newest
 * @param extras further packages that must be installed beside it, such as plug-ins
 */
public record ToolPackage(Ecosystem ecosystem, String name, String version, List<String> extras) {
  static final String VERSION = "[0-9A-Za-z][\\w.+!-]*";

  /** A word of a Python marker. Extras have no spaces, so only known names can be told apart. */
  static final String MARKER_WORD =
      "python_(?:full_)?version|os_name|sys_platform|implementation_(?:name|version)"
          + "|platform_(?:release|system|version|machine|python_implementation)"
          + "|and|or|not|in|[()]|[=!~]=|[<>]=?|'[\\w.,*+-]*'|\"[\\w.,*+-]*\"";

  /** Compares the numbers in versions by their value. */
  static final Comparator<String> VERSION_ORDER =
      Comparator.comparing(
          version -> version.replaceAll("\\d+", "000000000$0").replaceAll("0+(\\d{10})", "$1"));

  /** The installers take a name with one of these endings for a file. */
  private static final Pattern ARCHIVE =
      Pattern.compile("(?i)\\.(?:whl|zip|egg|tar|t[gblx]z|tar\\.\\w+)(?![\\w.-])");

  private static final Pattern WITHOUT_V = Pattern.compile("\\d{1,3}\\..*");
  private static final Pattern WITH_V = Pattern.compile("v\\d.*");
  private static final Pattern MAJOR = Pattern.compile("v(\\d+)\\..*");
  private static final Pattern GO_MAJOR = Pattern.compile("/v\\d+(?=/|$)");

  /** Each is a key of a definition's {@code package}. */
  public enum Ecosystem {
    PYPI(
        "[A-Za-z0-9][\\w.-]*",
        "(?:\\[[\\w.,-]+\\])?(?:[<>=!~]=?[\\w.*+!]+,?)*" + "(?:;(?:" + MARKER_WORD + ")+)?"),
    NPM("(?:@\\w[\\w.-]*/)?\\w[\\w.-]*", "(?:@[\\w~^<>=*][\\w.+~^<>=*|-]*)?"),
    MAVEN("\\w[\\w.-]*:\\w[\\w.-]*(?::\\w[\\w.-]*)?", "(?::\\w[\\w.-]*)?"),
    GO("\\w[\\w-]*(?:\\.[\\w-]+)+(?:/\\w[\\w.~-]*)*", "(?:@" + VERSION + ")?");

    /** What a name looks like. No option, path or address does. */
    final String name;

    /** What may follow the name of an extra. */
    private final String constraint;

    Ecosystem(String name, String constraint) {
      this.name = name;
      this.constraint = constraint;
    }

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public ToolPackage {
    // A tag and a version often differ by a "v", which only Go wants.
    if (ecosystem == Ecosystem.GO) {
      version = WITHOUT_V.matcher(version).matches() ? "v" + version : version;
    } else {
      version = WITH_V.matcher(version).matches() ? version.substring(1) : version;
    }
    extras = extras.stream().map(extra -> extra.replace(" ", "")).distinct().sorted().toList();
  }

  /** Reads an engine's {@code package}, if it has one. */
  public static Optional<ToolPackage> read(Settings section) {
    String version = section.string("version").orElse("");
    List<String> extras = section.strings("with");
    List<ToolPackage> named = new ArrayList<>();
    for (Ecosystem ecosystem : Ecosystem.values()) {
      section
          .string(ecosystem.key())
          .ifPresent(name -> named.add(new ToolPackage(ecosystem, name, version, extras)));
    }
    return named.stream().findFirst();
  }

  public ToolPackage withVersion(String other) {
    ToolPackage moved = new ToolPackage(ecosystem, name, other, extras);
    // From version 2 on, the path of a Go module holds its major version.
    Matcher major = MAJOR.matcher(moved.version);
    if (ecosystem != Ecosystem.GO || !major.matches()) {
      return moved;
    }
    String part = major.group(1).matches("[01]") ? "" : "/v" + major.group(1);
    return new ToolPackage(ecosystem, GO_MAJOR.matcher(name).replaceFirst(part), other, extras);
  }

  ToolPackage withExtras(List<String> others) {
    return new ToolPackage(ecosystem, name, version, others);
  }

  /** Whether both are the same tool, at any version. */
  public boolean isSameTool(ToolPackage other) {
    return ecosystem == other.ecosystem && unversionedName().equals(other.unversionedName());
  }

  String unversionedName() {
    return ecosystem == Ecosystem.GO ? GO_MAJOR.matcher(name).replaceFirst("") : name;
  }

  /** The name with no scope, group or path. */
  public String shortName() {
    return ecosystem == Ecosystem.MAVEN && name.contains(":")
        ? name.split(":", -1)[1]
        : unversionedName().replaceFirst("(?s).*/", "");
  }

  /** Names the first part that an installer could take for an option, a file or an address. */
  Optional<String> problem() {
    if (!isPlain(name, ecosystem.name)) {
      return Optional.of("'%s' is not a package's name for %s".formatted(name, ecosystem.key()));
    } else if (!version.isEmpty() && !isVersion(version)) {
      return Optional.of("'%s' is not an exact version".formatted(version));
    }
    return extras.stream()
        .filter(extra -> !isPlain(extra, ecosystem.name + ecosystem.constraint))
        .findFirst()
        .map("'%s' is not a package's name and version"::formatted);
  }

  static boolean isVersion(String text) {
    return isPlain(text, "v?\\d[\\w.+!-]*");
  }

  static boolean isPlain(String text, String pattern) {
    return text.length() < 300 && text.matches(pattern) && !ARCHIVE.matcher(text).find();
  }

  /** For messages. */
  public String label() {
    return (shortName() + " " + version).strip();
  }
}
