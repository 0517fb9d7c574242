package org.getlazy.config.internal.tree;

import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import org.getlazy.core.internal.http.HttpUrls;

/** A file or URL that holds part of a config. */
public sealed interface ConfigSource {

  /** The name that messages show. */
  String name();

  record Local(Path path, String name) implements ConfigSource {
    public static Local of(Path root, Path file) {
      Path path = file.normalize();
      boolean inside = path.startsWith(root) && !path.equals(root);
      return new Local(
          path,
          inside
              ? root.relativize(path).toString().replace(File.separatorChar, '/')
              : path.toString());
    }
  }

  record Remote(URI url) implements ConfigSource {
    @Override
    public String name() {
      return HttpUrls.shown(url);
    }
  }
}
