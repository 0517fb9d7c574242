package org.getlazy.engines.internal.pmd;

import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.core.internal.files.ReferencedFiles;

/**
 * The rulesets that PMD would load just now.
 *
 * @param digest of their files and all that those refer to; nothing if one refers to a URL
 * @param stamp changes with those files
 */
record Rulesets(Optional<String> digest, String stamp) {
  private static final Pattern REMOTE = Pattern.compile("\\bref\\s*=\\s*[\"']https?:");

  static Rulesets of(PmdSetup setup) {
    List<String> names = setup.rulesets();
    List<Path> own = names.stream().filter(name -> name.startsWith("/")).map(Path::of).toList();
    Optional<List<Path>> all = ReferencedFiles.of(own, setup.folder());
    String stamp =
        Digests.contents(all.orElse(own), setup.folder())
            + Digests.contents(EngineSources.under(setup.ruleClassPath()), setup.folder())
            + names.stream().filter(name -> !name.startsWith("/")).toList();
    return new Rulesets(
        all.filter(
                files ->
                    names.stream().noneMatch(name -> name.matches("\\w+:.*"))
                        && files.stream()
                            .map(ReferencedFiles::textOf)
                            .noneMatch(REMOTE.asPredicate()))
            .map(files -> stamp),
        stamp);
  }

  /** Finds rulesets and rules in PMD itself, and then in these jars and folders. */
  static URLClassLoader classLoader(List<Path> entries) {
    List<URL> urls = new ArrayList<>();
    for (Path entry : entries) {
      try {
        urls.add(entry.toUri().toURL());
      } catch (MalformedURLException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new URLClassLoader(urls.toArray(URL[]::new), Rulesets.class.getClassLoader());
  }
}
