package org.getlazy.tools.internal.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;
import static org.getlazy.core.internal.json.JsonValues.asTexts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.getlazy.core.internal.json.Json;
import org.getlazy.tools.internal.install.ToolPackage.Ecosystem;
import org.jspecify.annotations.Nullable;

/**
 * Installs with npm, which runs no script. A line of the lock is a package's folder and its entry
 * in npm's own lock, which covers all systems, without the address.
 */
record NpmInstaller(InstallerCalls calls) implements Installer {
  private static final String MODULES = "node_modules/";
  private static final String VERSION = "version";
  private static final String FOLDER =
      "%1$s%2$s(?:/%1$s%2$s)*".formatted(MODULES, Ecosystem.NPM.name);
  private static final String RANGE =
      "(?:npm:" + Ecosystem.NPM.name + "@?)?(?!\\.)[\\w .+~^<>=*|-]*";
  private static final List<String> DEPENDENCIES =
      List.of("dependencies", "optionalDependencies", "peerDependencies");

  private static final Set<String> OTHER_KEYS =
      Set.of(
          "name",
          VERSION,
          "integrity",
          "bin",
          "os",
          "cpu",
          "libc",
          "optional",
          "peer",
          "peerDependenciesMeta",
          "inBundle",
          "bundleDependencies");

  /** These also undo what the user may have set for their own projects. */
  private static final List<String> OPTIONS =
      List.of(
          "--ignore-scripts",
          "--no-audit",
          "--no-fund",
          "--no-update-notifier",
          "--global=false",
          "--package-lock=true",
          "--lockfile-version=3",
          "--include=optional",
          "--bin-links=true",
          "--fetch-retries=1",
          "--fetch-retry-mintimeout=1000");

  @Override
  public LockEntry resolve(ToolPackage wanted)
      throws InstallException, IOException, InterruptedException {
    Map<String, Object> ranges = new TreeMap<>();
    wanted
        .extras()
        .forEach(
            extra ->
                ranges.put(
                    nameOf(extra),
                    extra.equals(nameOf(extra))
                        ? "*"
                        : extra.substring(nameOf(extra).length() + 1)));
    ranges.put(wanted.name(), wanted.version().isEmpty() ? "latest" : wanted.version());
    Files.write(
        calls.scratch().resolve("package.json"), Json.bytes(Map.of("dependencies", ranges)));
    calls.run(npm(), "install", "--package-lock-only", "--prefix", calls.scratch(), OPTIONS);
    Map<String, @Nullable Object> packages =
        asMap(
            parse(Files.readString(calls.scratch().resolve("package-lock.json"))).get("packages"));
    List<String> lines = new ArrayList<>();
    for (String folder : new TreeSet<>(packages.keySet()).tailSet("", false)) {
      Map<String, @Nullable Object> entry = new TreeMap<>(asMap(packages.get(folder)));
      entry.keySet().removeIf(key -> !OTHER_KEYS.contains(key) && !DEPENDENCIES.contains(key));
      if (!isFromRegistry(folder, entry)) {
        throw new InstallException(
            "Its package %s has no hash, or depends on an address outside the registry. Add the tool to the project's package.json instead."
                .formatted(folder));
      }
      lines.add(folder + " " + Json.text(entry));
    }
    String version = asText(asMap(packages.get(MODULES + wanted.name())).get(VERSION)).orElse("");
    return new LockEntry(wanted.version().isEmpty() ? wanted.withVersion(version) : wanted, lines);
  }

  private static String nameOf(String extra) {
    return extra.replaceFirst("(?<=.)@.*", "");
  }

  private static boolean isFromRegistry(String folder, Map<String, @Nullable Object> entry) {
    return folder.matches(FOLDER)
        && entry.keySet().stream()
            .allMatch(key -> OTHER_KEYS.contains(key) || DEPENDENCIES.contains(key))
        && ToolPackage.isVersion(asText(entry.get(VERSION)).orElse(""))
        && asText(entry.get("name")).orElse("a").matches(Ecosystem.NPM.name)
        && (asText(entry.get("integrity")).orElse("").matches("sha\\d+-\\S+.*")
            || entry.containsKey("inBundle"))
        && DEPENDENCIES.stream()
            .flatMap(key -> asMap(entry.get(key)).values().stream())
            .allMatch(range -> ToolPackage.isPlain(String.valueOf(range), RANGE));
  }

  @Override
  public void install(LockEntry entry, Path folder)
      throws InstallException, IOException, InterruptedException {
    ToolPackage tool = entry.tool();
    Map<String, Map<String, @Nullable Object>> packages = new TreeMap<>();
    for (String line : entry.lines()) {
      String[] parts = line.split(" ", 2);
      Map<String, @Nullable Object> values = parts.length == 2 ? parse(parts[1]) : Map.of();
      if (!isFromRegistry(parts[0], values)) {
        throw InstallException.damaged(tool);
      }
      packages.put(parts[0], values);
    }
    Map<String, String> versions = new TreeMap<>();
    for (String name :
        Stream.concat(Stream.of(tool.name()), tool.extras().stream().map(NpmInstaller::nameOf))
            .toList()) {
      versions.put(
          name,
          asText(asMap(packages.get(MODULES + name)).get(VERSION))
              .orElseThrow(() -> InstallException.damaged(tool)));
    }
    if (!(versions.get(tool.name()) + ".").startsWith(tool.version() + ".")) {
      throw InstallException.damaged(tool);
    }
    Map<String, @Nullable Object> manifest = Json.object("dependencies", versions);
    packages.put("", manifest);
    Files.write(folder.resolve("package.json"), Json.bytes(manifest));
    Files.write(
        folder.resolve("package-lock.json"),
        Json.bytes(Json.object("lockfileVersion", 3, "packages", packages)));
    calls.run(npm(), "ci", "--prefix", folder, OPTIONS);
    requireNativePart(packages, folder);
    Files.createSymbolicLink(folder.resolve("bin"), Path.of(MODULES + ".bin"));
  }

  /** npm drops an optional package that fails, though it is often the program itself. */
  private void requireNativePart(Map<String, Map<String, @Nullable Object>> packages, Path folder)
      throws InstallException {
    String system = System.getProperty("os.name").startsWith("Mac") ? "darwin" : "linux";
    List<String> suitable =
        packages.entrySet().stream()
            .filter(
                one ->
                    one.getValue().containsKey("cpu")
                        && asTexts(one.getValue().get("os")).contains(system))
            .map(Map.Entry::getKey)
            .toList();
    if (!suitable.isEmpty()
        && suitable.stream().map(folder::resolve).noneMatch(Files::isDirectory)) {
      throw new InstallException(
          "npm left out its package for this system, as it does after a failed download or a wrong hash. Check the network, your mirror and the changes to lazy.lock.");
    }
  }

  private Map<String, @Nullable Object> parse(String json) throws InstallException {
    try {
      return Json.parseObject(json.getBytes(UTF_8));
    } catch (Json.MalformedException e) {
      throw new InstallException(
          String.valueOf(InstallException.damaged(calls.tool()).getMessage()), e);
    }
  }

  private Path npm() throws InstallException {
    return calls.require("npm", "Install Node.js 20 or later, which has it.");
  }
}
