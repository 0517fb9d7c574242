package org.getlazy.cli.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;

/** Collects the licence and notice files that libraries carry. */
final class ThirdPartyNotices {
  private static final Pattern NOTICE =
      Pattern.compile(
          "(?i)(?:META-INF/(?:.*/)?)?(?:[\\w.-]*(?:LICEN[CS]E|NOTICE|COPYING)[\\w.-]*(?<!\\.class)|about\\.html)");

  private ThirdPartyNotices() {}

  /** For the class path of a runnable jar. Each text stands once, under the jars that have it. */
  static String of(Path runnable) throws IOException {
    Map<String, Set<String>> jarsByText = new LinkedHashMap<>();
    for (String library : classPath(runnable)) {
      try (JarFile jar = new JarFile(runnable.resolveSibling(library).toFile())) {
        for (JarEntry entry : Collections.list(jar.entries())) {
          if (NOTICE.matcher(entry.getName()).matches()) {
            jarsByText.computeIfAbsent(text(jar, entry), any -> new TreeSet<>()).add(library);
          }
        }
      }
    }
    StringBuilder notices = new StringBuilder();
    jarsByText.forEach(
        (text, jars) ->
            notices.append(
                "\n%1$s\n%2$s\n%1$s\n\n%3$s\n"
                    .formatted("=".repeat(80), String.join("\n", jars), text)));
    return notices.toString();
  }

  private static List<String> classPath(Path runnable) throws IOException {
    try (JarFile jar = new JarFile(runnable.toFile())) {
      return List.of(
          jar.getManifest().getMainAttributes().getValue(Attributes.Name.CLASS_PATH).split(" "));
    }
  }

  private static String text(JarFile jar, JarEntry entry) throws IOException {
    try (InputStream in = jar.getInputStream(entry)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r", "").strip();
    }
  }
}
