package org.getlazy.engines.internal.jvm.worker;

import static java.util.Objects.requireNonNull;
import static org.getlazy.engines.internal.jvm.worker.Reflection.call;
import static org.getlazy.engines.internal.jvm.worker.Reflection.type;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.lang.reflect.InvocationTargetException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.xml.sax.InputSource;

/**
 * Runs Checkstyle as its Maven and Gradle plug-ins do. Checkstyle's own command line takes no
 * suppressions, stops at the first syntax error, and writes the config's cache file.
 */
public final class CheckstyleMain {
  private static final String PACKAGE = "com.puppycrawl.tools.checkstyle.";
  private static final Pattern POSITION = Pattern.compile("(?m)(?:^|:|line )(\\d+):(\\d+):? (.+)");

  private final Arguments arguments;
  private final Object config;
  private final Set<Path> started = new LinkedHashSet<>();
  private final Set<Path> asked;
  private final Path base;
  private final int tabWidth;
  private final int treeTabWidth;
  private Path linesOf = Path.of("");
  private List<String> lines = List.of();

  private CheckstyleMain(Arguments arguments) throws ReflectiveOperationException, IOException {
    this.arguments = arguments;
    this.asked = new LinkedHashSet<>(arguments.files());
    this.config = load(arguments);
    this.base = Path.of(property(config, "basedir").orElse("")).toAbsolutePath();
    this.tabWidth = Integer.parseInt(property(config, "tabWidth").orElse("8").strip());
    int inTree = tabWidth;
    for (Object module : (Object[]) call(config, "getChildren")) {
      if (call(module, "getName").toString().endsWith("TreeWalker")) {
        inTree =
            Integer.parseInt(property(module, "tabWidth").orElse(String.valueOf(inTree)).strip());
      }
    }
    this.treeTabWidth = inTree;
  }

  public static void main(String[] words) throws ReflectiveOperationException, IOException {
    // Scripts give these two options as Checkstyle's own command line takes them.
    String joined =
        ("\0" + String.join("\0", words))
            .replace("\0-c\0", "\0--config=")
            .replace("\0-p\0", "\0--properties=");
    new CheckstyleMain(new Arguments(List.of(joined.substring(1).split("\0")))).run();
  }

  private static Object load(Arguments arguments) throws ReflectiveOperationException, IOException {
    String location =
        arguments
            .last("--config")
            .orElseThrow(() -> new IOException("There is no config. Put one into checkstyle.xml."));
    boolean inline = location.startsWith("<");
    Properties properties = new Properties();
    if (!inline) {
      properties.setProperty("config_loc", new File(location).getAbsoluteFile().getParent());
    }
    arguments
        .last("--config-folder")
        .ifPresent(folder -> properties.setProperty("config_loc", folder));
    for (String file : arguments.all("--properties")) {
      try (InputStream in =
          ((URI) call(type(PACKAGE + "utils.CommonUtil"), "getUriByFilename", file))
              .toURL()
              .openStream()) {
        properties.load(in);
      }
    }
    for (String lines : arguments.all("--define")) {
      properties.load(new StringReader(lines.replace("\\", "\\\\")));
    }
    return call(
        type(PACKAGE + "ConfigurationLoader"),
        "loadConfiguration",
        inline ? new InputSource(new StringReader(location)) : location,
        Reflection.create(PACKAGE + "PropertiesExpander", properties),
        call(
            type(PACKAGE + "ConfigurationLoader$IgnoredModulesOptions"),
            "valueOf",
            arguments.last("--ignored-modules").orElse("OMIT")));
  }

  private static Optional<String> property(Object module, String name)
      throws ReflectiveOperationException {
    String kind =
        Reflection.find(module, "getPropertyNames").isPresent() ? "getProperty" : "getAttribute";
    return List.of((String[]) call(module, kind + "Names")).contains(name)
        ? Optional.of(call(module, kind, name).toString())
        : Optional.empty();
  }

  private void run() throws ReflectiveOperationException, IOException {
    Object checker = Reflection.create(PACKAGE + "Checker");
    call(checker, "setModuleClassLoader", Reflection.loader());
    for (String charset : arguments.all("--charset")) {
      call(checker, "setCharset", charset);
    }
    for (String file : arguments.all("--suppressions")) {
      call(
          checker,
          "addFilter",
          call(type(PACKAGE + "filters.SuppressionsLoader"), "loadSuppressions", file));
    }
    call(checker, "configure", withoutCacheFile());
    call(
        checker,
        "addListener",
        Reflection.implement(
            PACKAGE + "api.AuditListener",
            (method, event) -> {
              if ("fileStarted".equals(method.getName())) {
                started.add(fileOf(event[0]));
              } else if ("addError".equals(method.getName())) {
                print(event[0]);
              }
              return null;
            }));
    try {
      List<Path> remaining = withTranslations();
      while (!remaining.isEmpty()) {
        remaining = process(checker, remaining);
      }
    } finally {
      call(checker, "destroy");
    }
    asked.stream().filter(file -> !started.contains(file)).forEach(Reports::printLeftOut);
  }

  /** That cache lies in the user's tree, and makes Checkstyle pass over files. */
  private Object withoutCacheFile() throws ClassNotFoundException {
    return Reflection.implement(
        PACKAGE + "api.Configuration",
        (method, given) -> {
          Object answer = method.invoke(config, given);
          return answer instanceof String[] names
              ? Stream.of(names).filter(name -> !"cacheFile".equals(name)).toArray(String[]::new)
              : answer;
        });
  }

  /** Properties files are compared with their neighbours, so those are read too, after the rest. */
  private List<Path> withTranslations() throws IOException {
    Set<Path> translations = new TreeSet<>();
    for (Path file : asked) {
      if (isProperties(file) && translations.add(file)) {
        try (Stream<Path> neighbours = Files.list(requireNonNull(file.getParent()))) {
          neighbours
              .filter(CheckstyleMain::isProperties)
              .filter(Files::isRegularFile)
              .forEach(translations::add);
        }
      }
    }
    return Stream.concat(asked.stream().filter(file -> !isProperties(file)), translations.stream())
        .toList();
  }

  private static boolean isProperties(Path file) {
    return file.toString().endsWith(".properties");
  }

  /** Returns the files after one that cannot be parsed, at which Checkstyle stops. */
  private List<Path> process(Object checker, List<Path> files) throws ReflectiveOperationException {
    try {
      call(checker, "process", files.stream().map(Path::toFile).toList());
      return List.of();
    } catch (InvocationTargetException e) {
      String causes = WorkerMain.describe(e);
      Optional<Path> last =
          files.stream().filter(started::contains).reduce((first, second) -> second);
      if (last.isEmpty() || !causes.contains("while parsing")) {
        throw e;
      }
      Matcher at = POSITION.matcher(causes);
      boolean placed = at.find();
      Reports.print(
          last.get(),
          placed ? Integer.parseInt(at.group(1)) : 0,
          placed ? Integer.parseInt(at.group(2)) + 1 : 0,
          "error",
          "syntax",
          "Checkstyle cannot parse this" + (placed ? ": " + at.group(3) : " file"));
      return files.subList(files.indexOf(last.get()) + 1, files.size());
    }
  }

  private Path fileOf(Object event) throws ReflectiveOperationException {
    return base.resolve(call(event, "getFileName").toString()).normalize();
  }

  private void print(Object event) throws ReflectiveOperationException, IOException {
    Path reported = fileOf(event);
    // A missing translation is reported on its folder.
    Optional<Path> file =
        asked.contains(reported)
            ? Optional.of(reported)
            : asked.stream()
                .filter(one -> isProperties(one) && reported.equals(one.getParent()))
                .findFirst();
    String severity = call(call(event, "getSeverityLevel"), "getName").toString();
    String check = call(event, "getSourceName").toString();
    String rule = check.replaceAll(".*\\.|Check$", "");
    if (file.isPresent() && !"ignore".equals(severity) && !isIgnored(check, rule)) {
      int line = (Integer) call(event, "getLine");
      boolean inTree = type(PACKAGE + "api.AbstractCheck").isAssignableFrom(type(check));
      int column =
          withoutTabs(
              file.get(),
              line,
              (Integer) call(event, "getColumn"),
              inTree ? treeTabWidth : tabWidth);
      Reports.print(file.get(), line, column, severity, rule, call(event, "getMessage").toString());
    }
  }

  /** Whether the POM's violationIgnore names the rule, its category or its package. */
  private boolean isIgnored(String check, String rule) {
    String owner = check.replaceFirst("\\.?[^.]*$", "");
    String category =
        owner.startsWith(PACKAGE + "checks")
            ? owner.replaceFirst(".*\\.", "").replaceFirst("^checks$", "misc")
            : "extension";
    return !Collections.disjoint(arguments.all("--ignore"), List.of(rule, category, owner));
  }

  /** Checkstyle counts a tab as several columns. */
  private int withoutTabs(Path file, int line, int column, int width)
      throws ReflectiveOperationException, IOException {
    if (column <= 1) {
      return column;
    }
    if (!file.equals(linesOf)) {
      Charset charset =
          Charset.forName(
              property(config, "charset").or(() -> arguments.last("--charset")).orElse("UTF-8"));
      lines = new String(Files.readAllBytes(file), charset).lines().toList();
      linesOf = file;
    }
    int[] characters =
        line > 0 && line <= lines.size() ? lines.get(line - 1).codePoints().toArray() : new int[0];
    int index = 0;
    int shown = 0;
    while (shown < column - 1) {
      shown +=
          index < characters.length && characters[index] == '\t' && width > 0
              ? width - shown % width
              : 1;
      index++;
    }
    return index + 1;
  }
}
