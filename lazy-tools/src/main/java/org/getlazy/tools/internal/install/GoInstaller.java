package org.getlazy.tools.internal.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Builds a tool with {@code go install}, which runs none of its code. A line of the lock is a
 * module, its version and its hash, with the tool's own first. That module's hash covers its {@code
 * go.sum}, and so also the modules that only another system needs.
 */
final class GoInstaller implements Installer {
  private static final Pattern MODULE =
      Pattern.compile("(?m)^\t(?:mod|dep)\t(\\S+)\t(\\S+)\t(h1:\\S+)");

  private final InstallerCalls calls;
  private final Path bin;

  /** The modules in the program that has been built. */
  private List<String> built = List.of();

  GoInstaller(InstallerCalls calls) {
    this.bin = calls.scratch().resolve("bin");
    this.calls =
        calls.with(
            Map.of(
                "GOBIN",
                bin.toString(),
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
    build(wanted.name(), wanted.version().isEmpty() ? "latest" : wanted.version());
    String version = built.isEmpty() ? "" : built.get(0).split(" ", -1)[1];
    return new LockEntry(wanted.version().isEmpty() ? wanted.withVersion(version) : wanted, built);
  }

  private void build(String name, String version) throws InstallException, InterruptedException {
    Path go = calls.require("go", "Install Go.");
    calls.run(go, "install", name + "@" + version);
    built =
        MODULE
            .matcher(calls.run(go, "version", "-m", bin))
            .results()
            .map(module -> String.join(" ", module.group(1), module.group(2), module.group(3)))
            .toList();
  }

  @Override
  public void install(LockEntry entry, Path folder)
      throws InstallException, IOException, InterruptedException {
    List<String> locked = entry.lines();
    if (locked.isEmpty()
        || !locked.stream().allMatch(line -> line.matches("\\S+ v\\d[\\w.+-]* h1:\\S+"))) {
      throw InstallException.damaged(entry.tool());
    }
    // The heading may have a partial version or a tag, and this line has what that stood for.
    String version = locked.get(0).split(" ", -1)[1];
    if (entry.tool().version().startsWith("v") && !version.startsWith(entry.tool().version())) {
      throw InstallException.damaged(entry.tool());
    }
    if (built.isEmpty()) {
      build(entry.tool().name(), version);
    }
    for (String line : locked) {
      String module = line.substring(0, line.indexOf(' ') + 1);
      boolean used =
          line.equals(locked.get(0)) || built.stream().anyMatch(other -> other.startsWith(module));
      if (used && !built.contains(line)) {
        throw InstallException.wrongHash(entry.tool(), " The module is " + module.strip() + ".");
      }
    }
    Files.move(bin, folder.resolve("bin"));
  }
}
