package org.getlazy.tools.internal.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Builds a tool with {@code go install}, which runs none of its code. A line of the lock is a
 * module, its version and its hash, with the tool's own first. That module's hash covers its {@code
 * go.sum}, and so also the modules that only another system needs. Each extra is a program of its
 * own, whose modules follow a line {@code with EXTRA}.
 */
final class GoInstaller implements Installer {
  private static final Pattern MODULE =
      Pattern.compile("(?m)^\t(?:mod|dep)\t(\\S+)\t(\\S+)\t(h1:\\S+)");

  private static final String WITH = "with ";

  private final InstallerCalls calls;

  /** The programs that have been built, by their package's path. */
  private final Map<String, Program> built = new HashMap<>();

  private record Program(Path folder, List<String> modules) {}

  GoInstaller(InstallerCalls calls) {
    this.calls =
        calls.with(
            Map.of(
                "CGO_ENABLED",
                "0",
                "GOWORK",
                "off",
                "GOOS",
                "",
                "GOARCH",
                "",
                "GO111MODULE",
                "on"));
  }

  @Override
  public LockEntry resolve(ToolPackage wanted) throws InstallException, InterruptedException {
    List<String> lines = new ArrayList<>(build(wanted).modules());
    String version = lines.isEmpty() ? "" : lines.get(0).split(" ", -1)[1];
    for (String extra : wanted.extras()) {
      lines.add(WITH + extra);
      lines.addAll(build(packageOf(extra)).modules());
    }
    return new LockEntry(wanted.version().isEmpty() ? wanted.withVersion(version) : wanted, lines);
  }

  private static ToolPackage packageOf(String extra) {
    String[] parts = (extra + "@").split("@", -1);
    return new ToolPackage(ToolPackage.Ecosystem.GO, parts[0], parts[1], List.of());
  }

  private Program build(ToolPackage main) throws InstallException, InterruptedException {
    Program known = built.get(main.name());
    if (known != null) {
      return known;
    }
    Path go = calls.require("go", "Install Go.");
    Path bin = calls.scratch().resolve("bin" + built.size());
    calls
        .with(Map.of("GOBIN", bin.toString()))
        .run(
            go,
            "install",
            main.name() + "@" + (main.version().isEmpty() ? "latest" : main.version()));
    Program program =
        new Program(
            bin,
            MODULE
                .matcher(calls.run(go, "version", "-m", bin))
                .results()
                .map(module -> String.join(" ", module.group(1), module.group(2), module.group(3)))
                .toList());
    built.put(main.name(), program);
    return program;
  }

  @Override
  public void install(LockEntry entry, Path folder)
      throws InstallException, IOException, InterruptedException {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    // The tool comes last, so that no extra can take its name.
    for (String extra : entry.tool().extras()) {
      install(packageOf(extra), modulesFrom(entry.lines().indexOf(WITH + extra), entry), bin);
    }
    install(
        entry.tool(),
        entry.lines().stream().takeWhile(line -> !line.startsWith(WITH)).toList(),
        bin);
  }

  private static List<String> modulesFrom(int heading, LockEntry entry) {
    return heading < 0
        ? List.of()
        : entry.lines().stream()
            .skip(heading + 1L)
            .takeWhile(line -> !line.startsWith(WITH))
            .toList();
  }

  private void install(ToolPackage main, List<String> locked, Path bin)
      throws InstallException, IOException, InterruptedException {
    if (locked.isEmpty()
        || !locked.stream().allMatch(line -> line.matches("\\S+ v\\d[\\w.+-]* h1:\\S+"))) {
      throw InstallException.damaged(calls.tool());
    }
    // The heading may have a partial version or a tag, and this line has what that stood for.
    String version = locked.get(0).split(" ", -1)[1];
    if (main.version().startsWith("v") && !version.startsWith(main.version())) {
      throw InstallException.damaged(calls.tool());
    }
    Program program = build(new ToolPackage(main.ecosystem(), main.name(), version, List.of()));
    for (String line : locked) {
      String module = line.substring(0, line.indexOf(' ') + 1);
      boolean used =
          line.equals(locked.get(0))
              || program.modules().stream().anyMatch(other -> other.startsWith(module));
      if (used && !program.modules().contains(line)) {
        throw InstallException.wrongHash(calls.tool(), " The module is " + module.strip() + ".");
      }
    }
    for (String name : DependencyPins.names(program.folder()).toList()) {
      Files.move(
          program.folder().resolve(name), bin.resolve(name), StandardCopyOption.REPLACE_EXISTING);
    }
  }
}
