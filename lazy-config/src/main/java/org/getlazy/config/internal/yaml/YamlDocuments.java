package org.getlazy.config.internal.yaml;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.config.internal.tree.ConfigSource;
import org.getlazy.config.internal.tree.Position;
import org.getlazy.config.internal.tree.Value.Scalar;
import org.getlazy.core.internal.http.HttpUrls;
import org.jspecify.annotations.Nullable;

/** Finds, reads and parses the files of one config, each once. */
public final class YamlDocuments {
  /** Two letters at least, so that a Windows drive is not a scheme. */
  private static final Pattern SCHEME = Pattern.compile("(?i)[a-z][a-z0-9+.-]+:/|file:");

  private final LoadContext load;
  private final Duration downloadTime;
  private final Map<ConfigSource, Optional<YamlDocument>> opened = new LinkedHashMap<>();
  private @Nullable Downloader downloader;

  public YamlDocuments(LoadContext load, Duration downloadTime) {
    this.load = load;
    this.downloadTime = downloadTime;
  }

  public boolean downloaded() {
    return downloader != null;
  }

  public List<Path> localFiles() {
    return opened.keySet().stream()
        .filter(ConfigSource.Local.class::isInstance)
        .map(source -> ((ConfigSource.Local) source).path())
        .toList();
  }

  /**
   * Returns the file or URL that an {@code ~include} names. If it is invalid, reports that and
   * returns empty.
   */
  Optional<ConfigSource> locate(Scalar target) {
    load.secrets().addFromUrls(target.text());
    try {
      return Optional.of(resolve(target.position().source(), target.text()));
    } catch (UnreadableException invalid) {
      load.problems().error(target.position(), "Cannot include this: " + invalid.getMessage());
      return Optional.empty();
    }
  }

  private ConfigSource resolve(ConfigSource from, String target) throws UnreadableException {
    if (from instanceof ConfigSource.Local local && !SCHEME.matcher(target).lookingAt()) {
      try {
        return ConfigSource.Local.of(load.root(), local.path().resolveSibling(target));
      } catch (InvalidPathException invalid) {
        throw new UnreadableException(
            "the path has a character that this system's file names cannot hold. Rename the file.",
            invalid);
      }
    }
    if (from instanceof ConfigSource.Remote remote) {
      if (target.toLowerCase(Locale.ROOT).startsWith("file:")) {
        throw new UnreadableException(
            "a remote file cannot include a local one. Include it from lazy.yaml instead.");
      }
      return remote(HttpUrls.resolve(remote.url(), target));
    }
    return remote(HttpUrls.parse(target));
  }

  private static ConfigSource remote(Optional<URI> url) throws UnreadableException {
    return new ConfigSource.Remote(
        url.orElseThrow(
            () ->
                new UnreadableException(
                    "it is not a valid http or https URL. Write a plain path, or a URL with its special characters percent-encoded.")));
  }

  /**
   * Returns the parsed file, or reports a problem and returns empty. A file that cannot be read is
   * reported at {@code askedAt}.
   */
  Optional<YamlDocument> open(ConfigSource source, Position askedAt) {
    return opened.computeIfAbsent(source, first -> parse(first, askedAt));
  }

  private Optional<YamlDocument> parse(ConfigSource source, Position askedAt) {
    try {
      SourceText content = read(source);
      load.problems().reading(content.source());
      content.warnOfEncoding(load);
      return YamlDocument.parse(content.source(), content.text(), load.problems());
    } catch (UnreadableException unreadable) {
      load.problems()
          .error(askedAt, "Cannot read " + source.name() + ": " + unreadable.getMessage());
      return Optional.empty();
    }
  }

  private SourceText read(ConfigSource source) throws UnreadableException {
    if (source instanceof ConfigSource.Local local) {
      return SourceText.read(local, local.path());
    }
    if (downloader == null) {
      // Setting up HTTP and TLS costs more than all the rest of a load.
      downloader = new Downloader(downloadTime);
    }
    return downloader.download(((ConfigSource.Remote) source).url());
  }

  /** Whether both are one file, also when a symbolic link gives it two names. */
  static boolean same(ConfigSource one, ConfigSource other) {
    try {
      return (one instanceof ConfigSource.Local first && other instanceof ConfigSource.Local second)
          ? Files.isSameFile(first.path(), second.path())
          : one.equals(other);
    } catch (IOException gone) {
      return false;
    }
  }
}
