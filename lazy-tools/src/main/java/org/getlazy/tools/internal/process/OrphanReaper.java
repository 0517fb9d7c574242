package org.getlazy.tools.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Kills lazy's child processes if lazy is killed, from one helper shell. Thread-safe. */
final class OrphanReaper {
  private static final Logger LOG = LoggerFactory.getLogger(OrphanReaper.class);

  /** Reads lines that list the live targets. Its input closes when lazy ends, in any way. */
  private static final String SCRIPT =
      "trap '' INT HUP TERM; while read -r line; do live=$line; done; "
          + "[ -n \"$live\" ] && { kill -s TERM -- $live; sleep 1; kill -s KILL -- $live; }";

  private static final Set<String> TARGETS = new LinkedHashSet<>();
  private static Optional<Process> shell = Optional.empty();

  private OrphanReaper() {}

  /** Adds a target as {@code kill} takes it: a process id, or a group id after a minus. */
  static synchronized void watch(String target) {
    TARGETS.add(target);
    if (shell.filter(Process::isAlive).isEmpty()) {
      shell = ProcessTree.shell(SCRIPT, "lazy-reaper");
    }
    sendTargets();
  }

  static synchronized void forget(String target) {
    if (TARGETS.remove(target)) {
      sendTargets();
    }
  }

  private static void sendTargets() {
    try {
      if (shell.isPresent()) {
        shell.get().getOutputStream().write((String.join(" ", TARGETS) + "\n").getBytes(UTF_8));
        shell.get().getOutputStream().flush();
      }
    } catch (IOException e) {
      LOG.debug("The reaper has gone", e);
    }
  }
}
