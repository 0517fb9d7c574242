package org.getlazy.project.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ReferencedFiles;

/**
 * Plans a snapshot's version of a virtual environment in which the project itself is installed.
 * Editable installs name the work tree in {@code .pth} files, egg links, finder modules or links.
 */
final class PythonEnvironment {
  private static final Pattern POINTER =
      Pattern.compile(".*\\.(?:pth|egg-link)|_[^.]*\\.py|__editable__.*\\.py");

  /** Old kernels cut a script's first line here. */
  private static final int MAX_SHEBANG = 127;

  private static final Pattern SHEBANG = Pattern.compile("\\A#!(/.*/python[\\d.]*)( .*)?\n");

  private final SnapshotPlan plan;
  private final Relocation relocation;
  private final Path folder;
  private boolean leadsBack;

  PythonEnvironment(SnapshotPlan plan, Relocation relocation, Path folder) {
    this.plan = plan;
    this.relocation = relocation;
    this.folder = folder;
  }

  static boolean isOne(Path path) {
    return Files.isRegularFile(path.resolve("pyvenv.cfg"));
  }

  /** Plans what must differ from the real environment, and returns true if anything must. */
  boolean plan() throws IOException {
    for (Path version : Listings.of(folder.resolve("lib"))) {
      for (Path entry : Listings.of(version.resolve("site-packages"))) {
        planInstalled(entry);
      }
    }
    if (leadsBack) {
      relocation.include(folder);
      Path real = FileNames.real(folder);
      relocation.include(real);
      plan.add(real, SnapshotEntry.link(relocation.place(folder)));
      plan.addFolder(folder.resolve("bin"));
      Listings.of(folder.resolve("bin")).forEach(this::planProgram);
    }
    return leadsBack;
  }

  private void planInstalled(Path entry) throws IOException {
    String name = Listings.name(entry);
    if (Files.isSymbolicLink(entry)) {
      Path target = Relocation.read(entry);
      if (relocation.moving(target).isPresent()) {
        add(entry, SnapshotEntry.link(relocation.target(target)));
      }
    } else if (POINTER.matcher(name).matches()) {
      String text = ReferencedFiles.textOf(entry);
      String moved =
          name.endsWith(".py")
              ? relocation.text(text)
              : text.lines().map(line -> movedLine(entry, line) + "\n").collect(joining());
      if (moved.contains(relocation.tree().toString())) {
        add(entry, SnapshotEntry.text(moved));
      }
    } else if (name.endsWith(".dist-info")) {
      planCopies(entry);
    }
  }

  /** A line of a {@code .pth} file is code, or a path that may start at the file's folder. */
  private String movedLine(Path file, String line) {
    return line.matches("(?:/|\\.\\./)[^\\x00]*")
        ? relocation.target(file.resolveSibling(line.strip())).toString()
        : relocation.text(line);
  }

  /** {@code pip install .} copies the project's packages, as they were in the work tree. */
  private void planCopies(Path metadata) {
    String origin = ReferencedFiles.textOf(metadata.resolve("direct_url.json"));
    Matcher url = Pattern.compile("\"file://(/[^\"]*)\"").matcher(origin);
    if (!url.find() || origin.matches("(?s).*\"editable\":\\s*true.*")) {
      return;
    }
    Path project = Path.of(URLDecoder.decode(url.group(1).replace("+", "%2B"), UTF_8));
    List<Path> sourceFolders =
        relocation.moving(project).stream()
            .flatMap(found -> Stream.of(found.resolve("src"), found))
            .toList();
    ReferencedFiles.textOf(metadata.resolve("RECORD"))
        .lines()
        .map(line -> line.split("[/,]", 2)[0])
        .filter(name -> name.matches("\\w+(?:\\.py)?") && !"__pycache__".equals(name))
        .distinct()
        .forEach(
            name ->
                sourceFolders.stream()
                    .map(sources -> sources.resolve(name))
                    .filter(source -> plan.has(source) || Files.exists(source))
                    .findFirst()
                    .map(source -> SnapshotEntry.link(relocation.place(source)))
                    .ifPresent(link -> add(metadata.resolveSibling(name), link)));
  }

  private void add(Path path, SnapshotEntry entry) {
    plan.add(path, entry);
    leadsBack = true;
  }

  /** A script names its interpreter, and the interpreter's place chooses the environment. */
  private void planProgram(Path program) {
    String script = Files.isSymbolicLink(program) ? "" : ReferencedFiles.textOf(program);
    if (!script.startsWith("#!")) {
      return;
    }
    String moved = relocation.text(script);
    Matcher first = SHEBANG.matcher(moved);
    if (first.find() && (first.end() > MAX_SHEBANG || first.group(1).contains(" "))) {
      // The second line is a command to the shell, and a string to Python.
      moved =
          "#!/bin/sh\n'''exec' '%s'%s \"$0\" \"$@\" # python\n' '''\n%s"
              .formatted(
                  first.group(1),
                  requireNonNullElse(first.group(2), ""),
                  moved.substring(first.end()));
    }
    plan.add(program, SnapshotEntry.script(moved));
  }
}
