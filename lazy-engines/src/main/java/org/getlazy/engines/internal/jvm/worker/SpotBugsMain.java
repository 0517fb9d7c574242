package org.getlazy.engines.internal.jvm.worker;

import static org.getlazy.engines.internal.jvm.worker.Reports.children;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

/** Runs SpotBugs on a module's classes, and prints what it finds under their sources' paths. */
public final class SpotBugsMain {
  /** Starts the name of a file that is to be found on the class path. */
  public static final String RESOURCE = "classpath:";

  private static final List<String> SEVERITIES = List.of("error", "warning", "info");

  private SpotBugsMain() {}

  /** An option with one dash is SpotBugs' own, whose value is the next word there. */
  public static void main(String[] words) throws ReflectiveOperationException, IOException {
    Arguments arguments = new Arguments(List.of(words));
    Path scratch = Files.createTempDirectory("spotbugs");
    Path report = scratch.resolve("report.xml");
    try {
      List<String> classes = arguments.all("--classes");
      if (classes.isEmpty()
          || arguments.files().stream()
              .anyMatch(file -> arguments.all("--sources").stream().noneMatch(file::startsWith))) {
        Optional<String> error = compile(arguments, scratch);
        if (error.isPresent()) {
          arguments
              .files()
              .forEach(file -> Reports.print(file, 0, 0, "error", Reports.UNCOMPILED, error.get()));
          return;
        }
        classes = List.of(scratch.toString());
      }
      List<String> command =
          new ArrayList<>(List.of("-xml:withMessages", "-output", report.toString()));
      for (String word : arguments.words()) {
        for (String part : word.matches("(?s)-[^-].*") ? word.split("=", 2) : new String[0]) {
          command.add(
              part.startsWith(RESOURCE)
                  ? Reports.copyOfResource(part.substring(RESOURCE.length()), scratch).toString()
                  : part);
        }
      }
      command.addAll(classes);
      Object spotBugsArguments = command.toArray(String[]::new);
      Reflection.call(Reflection.type("edu.umd.cs.findbugs.FindBugs2"), "main", spotBugsArguments);
      print(Reports.parse(new InputSource(report.toUri().toString())), arguments);
    } finally {
      try (Stream<Path> made = Files.walk(scratch)) {
        made.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  /**
   * Compiles the module, with the given files in place of the saved ones. Returns the first error.
   */
  private static Optional<String> compile(Arguments arguments, Path output) throws IOException {
    JavaCompiler compiler =
        ServiceLoader.load(ModuleLayer.boot(), JavaCompiler.class).findFirst().orElse(null);
    if (compiler == null) {
      return Optional.of("this Java has no compiler");
    }
    List<Path> sources = new ArrayList<>(arguments.files());
    Set<String> given = new HashSet<>();
    for (String folder : arguments.all("--sources")) {
      sources.forEach(
          file -> within(folder, file).ifPresent(name -> given.add(folder + "/" + name)));
    }
    arguments.all("--source").stream()
        .filter(file -> !given.contains(file))
        .map(Path::of)
        .forEach(sources::add);
    sources.removeIf(file -> file.endsWith("module-info.java"));
    List<String> options = new ArrayList<>(arguments.all("--javac"));
    // No code of the project's may run, and nothing else may be found on a source path.
    options.addAll(
        List.of("-g", "-proc:none", "-nowarn", "-sourcepath", "", "-d", output.toString()));
    options.addAll(
        List.of("-classpath", arguments.last("-auxclasspath").orElse(output.toString())));
    DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(problems, Locale.ROOT, null)) {
      boolean compiled =
          compiler
              .getTask(
                  null, files, problems, options, null, files.getJavaFileObjectsFromPaths(sources))
              .call();
      return problems.getDiagnostics().stream()
          .filter(problem -> !compiled && problem.getKind() == Diagnostic.Kind.ERROR)
          .findFirst()
          .map(problem -> problem.toString().lines().findFirst().orElse(""));
    } catch (IllegalArgumentException unknownRelease) {
      return Optional.of(WorkerMain.describe(unknownRelease));
    }
  }

  /** The path from a source folder. The file may be a copy, in a folder that repeats its path. */
  private static Optional<String> within(String folder, Path file) {
    int start = file.toString().indexOf(folder + "/");
    return start < 0
        ? Optional.empty()
        : Optional.of(file.toString().substring(start + folder.length() + 1));
  }

  private static void print(Element report, Arguments arguments) {
    Map<String, List<Path>> sources = new HashMap<>();
    for (Path file : arguments.files()) {
      for (String folder : arguments.all("--sources")) {
        within(folder, file)
            .ifPresent(name -> sources.computeIfAbsent(name, any -> new ArrayList<>()).add(file));
      }
    }
    for (Element bug : children(report, "BugInstance")) {
      List<Element> places = children(bug, "SourceLine");
      Element place =
          places.stream()
              .filter(one -> one.hasAttribute("primary"))
              .findFirst()
              .orElseGet(
                  () ->
                      places.isEmpty()
                          ? (Element) bug.getElementsByTagName("SourceLine").item(0)
                          : places.get(0));
      for (Path file : sources.getOrDefault(place.getAttribute("sourcepath"), List.of())) {
        Reports.print(
            file,
            Integer.parseInt("0" + place.getAttribute("start")),
            0,
            SEVERITIES.get(
                Math.min(Integer.parseInt(bug.getAttribute("priority")), SEVERITIES.size()) - 1),
            bug.getAttribute("type"),
            children(bug, "LongMessage").get(0).getTextContent());
      }
    }
    Set<Path> unread = new TreeSet<>(arguments.files());
    for (Element summary : children(report, "FindBugsSummary")) {
      children(summary, "FileStats")
          .forEach(
              read ->
                  sources
                      .getOrDefault(read.getAttribute("path"), List.of())
                      .forEach(unread::remove));
    }
    unread.forEach(Reports::printLeftOut);
  }
}
