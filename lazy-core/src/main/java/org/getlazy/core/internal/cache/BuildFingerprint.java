package org.getlazy.core.internal.cache;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.getlazy.core.internal.Version;

/** Identifies a build of lazy for cache keys. Builds of the same sources get the same id. */
final class BuildFingerprint {
  static final String ID = Version.NUMBER + " " + jarChecksum();

  private BuildFingerprint() {}

  /** Sums the entry checksums of lazy's jars, which do not depend on build dates. */
  private static String jarChecksum() {
    try {
      Path own =
          Path.of(
              BuildFingerprint.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (!Files.isRegularFile(own)) {
        return "";
      }
      long sum = 0;
      try (DirectoryStream<Path> jars = Files.newDirectoryStream(requireNonNull(own.getParent()))) {
        for (Path jar : jars) {
          if (jar.equals(own) || String.valueOf(jar.getFileName()).matches("lazy-.*\\.jar")) {
            try (ZipFile zip = new ZipFile(jar.toFile())) {
              sum += zip.stream().mapToLong(ZipEntry::getCrc).sum();
            }
          }
        }
      }
      return Long.toHexString(sum);
    } catch (IOException | URISyntaxException | RuntimeException notInJars) {
      return "";
    }
  }
}
