package org.getlazy.cli.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.TreeMap;
import org.getlazy.core.internal.Resources;

/** The files of a new engine project. */
final class EngineProject {
  private EngineProject() {}

  static String enginePath(EngineName name) {
    return "src/main/java/com/example/" + name.className() + ".java";
  }

  /** Each file's content, by its path in the project. */
  static Map<String, byte[]> files(EngineName name) {
    Map<String, String> templates =
        Map.ofEntries(
            Map.entry("pom.xml", "pom.xml"),
            // Without it, mvn --offline refuses even the repository inside the project.
            Map.entry("maven.config", ".mvn/maven.config"),
            Map.entry("Engine.java", enginePath(name)),
            Map.entry(
                "EngineTest.java", "src/test/java/com/example/" + name.className() + "Test.java"),
            Map.entry("fixture.py", "src/test/fixtures/prints.py"),
            Map.entry("sample.py", "sample.py"),
            Map.entry("Dockerfile", "Dockerfile"),
            Map.entry("dockerignore", ".dockerignore"),
            Map.entry("gitignore", ".gitignore"),
            Map.entry("lazy.yaml", "lazy.yaml"),
            Map.entry("README.md", "README.md"));
    VendoredSdk sdk = VendoredSdk.load();
    Map<String, byte[]> files = new TreeMap<>();
    sdk.files().forEach((path, content) -> files.put("lazy-sdk/" + path, content));
    // The suffix keeps tools from reading a template as this repository's own source or config.
    templates.forEach(
        (template, path) ->
            files.put(
                path,
                Resources.text(EngineProject.class, "project/" + template + ".template")
                    .replace("{{name}}", name.text())
                    .replace("{{class}}", name.className())
                    .replace("{{sdk}}", sdk.version())
                    .getBytes(UTF_8)));
    return files;
  }
}
