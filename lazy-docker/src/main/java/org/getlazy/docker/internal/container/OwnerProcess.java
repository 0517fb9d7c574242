package org.getlazy.docker.internal.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asNumber;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Hashes;
import org.jspecify.annotations.Nullable;

/**
 * The lazy process that made a container, written into a label so that another can tell whether it
 * still lives. Where that cannot be told, it counts as alive.
 *
 * @param machine the same across reboots; empty if unknown
 * @param boot empty where the system has no such id
 * @param namespace within one boot, where {@code pid} means something
 * @param started tells the process from a later one with the same {@code pid}
 * @param container the container that lazy itself runs in, with its start time after a space; or
 *     empty
 */
record OwnerProcess(
    String machine, String boot, String namespace, long pid, String started, String container) {
  private static final Path PROC = Path.of("/proc/self/stat");
  private static final int FORMAT = 1;

  /** Counted in {@code /proc/<pid>/stat} from the state, which follows the command's name. */
  private static final int START_TIME_FIELD = 19;

  static OwnerProcess current(String container) {
    long pid = ProcessHandle.current().pid();
    String machine = read(Path.of("/etc/machine-id"));
    String namespace =
        Files.exists(PROC) ? link(Path.of("/proc/self/ns/pid")) : System.getProperty("os.name");
    // If other users' processes are hidden, only the same user can tell whether this one lives.
    String user = ProcessHandle.of(1).isPresent() ? "" : " " + System.getProperty("user.name");
    return new OwnerProcess(
        machine.isEmpty() ? "" : Hashes.sha256("lazy" + machine),
        read(Path.of("/proc/sys/kernel/random/boot_id")),
        namespace + user,
        pid,
        startOf(pid).orElse(""),
        container);
  }

  String label() {
    return Json.text(
        Json.object(
            "boot", boot,
            "container", container,
            "format", FORMAT,
            "machine", machine,
            "namespace", namespace,
            "pid", pid,
            "started", started));
  }

  static Optional<OwnerProcess> parse(String label) {
    try {
      Map<String, @Nullable Object> json = Json.parseObject(label.getBytes(UTF_8));
      UnaryOperator<String> text = key -> asText(json.get(key)).orElse("");
      return asNumber(json.get("pid"))
          .filter(pid -> Objects.equals(json.get("format"), FORMAT))
          .map(
              pid ->
                  new OwnerProcess(
                      text.apply("machine"),
                      text.apply("boot"),
                      text.apply("namespace"),
                      pid.longValue(),
                      text.apply("started"),
                      text.apply("container")));
    } catch (Json.MalformedException foreign) {
      return Optional.empty();
    }
  }

  /**
   * Whether {@code observer} can see that this process has ended. It does not look at containers.
   */
  boolean hasEndedAsSeenBy(OwnerProcess observer) {
    if (!boot.equals(observer.boot)) {
      return !machine.isEmpty() && machine.equals(observer.machine);
    }
    return namespace.equals(observer.namespace) && !startOf(pid).equals(Optional.of(started));
  }

  /**
   * Returns when the process started, or empty if it is gone. On Linux that is a count of ticks,
   * which unlike Java's instant is not affected by clock changes.
   */
  static Optional<String> startOf(long pid) {
    if (!Files.exists(PROC)) {
      return ProcessHandle.of(pid)
          .map(process -> process.info().startInstant().map(Instant::toString).orElse(""));
    }
    String stat = read(Path.of("/proc", String.valueOf(pid), "stat"));
    String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
    boolean running = fields.length > START_TIME_FIELD && !"Z".equals(fields[0]);
    return running ? Optional.of(fields[START_TIME_FIELD]) : Optional.empty();
  }

  static String read(Path file) {
    try {
      return Files.readString(file, ISO_8859_1).strip();
    } catch (IOException absent) {
      return "";
    }
  }

  private static String link(Path link) {
    try {
      return Files.readSymbolicLink(link).toString();
    } catch (IOException unknown) {
      // A unique namespace keeps other processes from judging this one by its process id.
      return UUID.randomUUID().toString();
    }
  }
}
