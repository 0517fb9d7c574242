package org.getlazy.tools.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends lazy's children when lazy itself is killed. One small shell knows them all. Thread-safe. */
final class OrphanReaper {
  private static final Logger LOG = LoggerFactory.getLogger(OrphanReaper.class);

  /** Each line lists all that live. Its input closes however lazy ends. */
  private static final String SCRIPT =
      "trap '' INT HUP TERM; while read -r line; do live=$line; done; "
          + "[ -n \"$live\" ] && { kill -s TERM -- $live; sleep 1; kill -s KILL -- $live; }";

  private static final Set<String> LIVE = new LinkedHashSet<>();
  private static Optional<Process> shell = Optional.empty();

  private OrphanReaper() {}

  /** The target is what {@code kill} takes: a process, or a group with a minus. */
  static synchronized void watch(String target) {
    LIVE.add(target);
    if (shell.filter(Process::isAlive).isEmpty()) {
      shell = ProcessTree.shell(SCRIPT, "lazy-reaper");
    }
    tell();
  }

  static synchronized void forget(String target) {
    if (LIVE.remove(target)) {
      tell();
    }
  }

  private static void tell() {
    try {
      if (shell.isPresent()) {
        shell.get().getOutputStream().write((String.join(" ", LIVE) + "\n").getBytes(UTF_8));
        shell.get().getOutputStream().flush();
      }
    } catch (IOException e) {
      LOG.debug("The reaper has gone", e);
    }
  }
}
