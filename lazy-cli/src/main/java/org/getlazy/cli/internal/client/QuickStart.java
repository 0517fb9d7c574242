package org.getlazy.cli.internal.client;

import java.nio.file.Path;
import java.security.Security;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.internal.files.Folders;

/** Keeps the JVM's start short. lazy works the same without any of it. */
public final class QuickStart implements Runnable {
  private static final String SELECTOR = "java.nio.channels.spi.SelectorProvider";
  private static final String LINUX_SELECTOR = "sun.nio.ch.EPollSelectorProvider";

  /** Keeps a JVM that can use no archive from having one made for each run. */
  private static final long RENEWAL_MILLIS = 3_600_000;

  private QuickStart() {}

  public static void prepare(Map<String, String> environment) {
    // Unless it is named, the first socket opens every jar to look for another provider.
    if (System.getProperty(SELECTOR) == null
        && Class.forName(Object.class.getModule(), LINUX_SELECTOR) != null) {
      System.setProperty(SELECTOR, LINUX_SELECTOR);
    }
    if (!System.getProperty("java.vm.info", "").contains("sharing")
        && !environment.containsKey("LAZY_JAVA_OPTS")) {
      // The JDK was updated since the archive was made. The launcher makes a new one where there is
      // none.
      archive()
          .filter(
              file -> System.currentTimeMillis() - file.toFile().lastModified() > RENEWAL_MILLIS)
          .ifPresent(Folders::delete);
    }
  }

  /**
   * Java's first Unix socket sets up a source of random numbers. Another processor can do that
   * meanwhile.
   */
  public static void expectSocket() {
    Thread early = new Thread(new QuickStart(), "lazy-start");
    early.setDaemon(true);
    early.start();
  }

  @Override
  public void run() {
    Security.getProvider("SUN");
  }

  /** The launcher's archive of classes. */
  static Optional<Path> archive() {
    return Optional.ofNullable(System.getProperty("lazy.classes"))
        .map(Path::of)
        .filter(file -> file.toFile().length() > 0);
  }
}
