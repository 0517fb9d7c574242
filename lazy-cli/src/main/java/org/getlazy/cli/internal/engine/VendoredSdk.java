package org.getlazy.cli.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.getlazy.core.internal.Resources;
import org.getlazy.core.internal.Version;
import org.getlazy.core.internal.text.Hashes;

/**
 * The SDK as a Maven repository of files, since no public repository has it.
 *
 * @param version ends in a hash of the content. Maven keeps a copy of each version it has seen, so
 *     two builds of lazy must not share one.
 * @param files by their paths in the repository
 */
record VendoredSdk(String version, Map<String, byte[]> files) {
  private static final List<String> MODULES = List.of("lazy-core", "lazy-engine-sdk");
  private static final int HASH_LENGTH = 12;

  private record Artifact(String id, String extension, String resource) {
    byte[] content() {
      return Resources.bytes(VendoredSdk.class, "vendored/" + resource);
    }
  }

  static VendoredSdk load() {
    List<Artifact> artifacts = new ArrayList<>();
    artifacts.add(new Artifact("lazy-parent", "pom", "pom.xml"));
    for (String module : MODULES) {
      artifacts.add(new Artifact(module, "pom", module + "/pom.xml"));
      artifacts.add(new Artifact(module, "jar", module + ".jar"));
    }
    String hashes =
        artifacts.stream().map(artifact -> Hashes.sha1(artifact.content())).collect(joining());
    String version =
        Version.NUMBER.replace("-SNAPSHOT", "")
            + "-"
            + Hashes.sha1(hashes.getBytes(UTF_8)).substring(0, HASH_LENGTH);

    Map<String, byte[]> files = new TreeMap<>();
    for (Artifact artifact : artifacts) {
      String path =
          "org/getlazy/%1$s/%2$s/%1$s-%2$s.%3$s"
              .formatted(artifact.id(), version, artifact.extension());
      byte[] content =
          "pom".equals(artifact.extension())
              ? withVersion(artifact.content(), version)
              : artifact.content();
      files.put(path, content);
      files.put(path + ".sha1", Hashes.sha1(content).getBytes(UTF_8));
    }
    // A checkout that changed line endings would no longer match the checksums.
    files.put(".gitattributes", "* -text\n".getBytes(UTF_8));
    return new VendoredSdk(version, files);
  }

  /** The first version in each pom is lazy's: the parent's own, or a module's reference to it. */
  private static byte[] withVersion(byte[] pom, String version) {
    return new String(pom, UTF_8)
        .replaceFirst(
            Pattern.quote("<version>" + Version.NUMBER + "</version>"),
            "<version>" + version + "</version>")
        .getBytes(UTF_8);
  }
}
