package org.getlazy.docker.internal.swarm;

import static java.util.Objects.requireNonNull;
import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import com.github.dockerjava.api.model.SwarmNode;
import com.github.dockerjava.api.model.SwarmNodeState;
import com.github.dockerjava.api.model.Task;
import com.github.dockerjava.api.model.TaskState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.getlazy.core.engine.EngineException;
import org.getlazy.docker.internal.daemon.DockerDaemon;
import org.getlazy.docker.internal.engine.ImageSettings;

/** A service's tasks and the swarm's nodes, at one moment. */
record SwarmTasks(List<Task> all, List<SwarmNode> nodes) {
  /**
   * A task to send calls to.
   *
   * @param image as Swarm runs it, which an update by hand may have changed
   */
  record Running(String id, String address, String image) {}

  static SwarmTasks of(DockerDaemon daemon, String service) throws EngineException {
    return new SwarmTasks(
        daemon
            .find(
                "list the tasks of " + service,
                docker -> docker.listTasksCmd().withServiceFilter(service).exec())
            .orElse(List.of()),
        daemon.call("list the swarm's nodes", docker -> docker.listSwarmNodesCmd().exec()));
  }

  List<Running> running(ImageSettings engine) {
    boolean hasNetwork = engine.resources().network().isPresent();
    List<Running> running = new ArrayList<>();
    for (Task task : all) {
      if (task.getDesiredState() == TaskState.RUNNING
          && task.getStatus().getState() == TaskState.RUNNING) {
        Optional<String> address = hasNetwork ? onOverlay(task, engine.port()) : published(task);
        if (address.isPresent()) {
          String image = requireNonNull(task.getSpec().getContainerSpec()).getImage();
          running.add(new Running(task.getId(), address.get(), String.valueOf(image)));
        }
      }
    }
    return running;
  }

  /** docker-java's model has neither a task's addresses nor its ports. */
  private static Optional<String> onOverlay(Task task, int port) {
    return asList(task.getRawValues().get("NetworksAttachments")).stream()
        .flatMap(attachment -> asList(asMap(attachment).get("Addresses")).stream())
        .map(address -> String.valueOf(address).replaceFirst("/.*", ""))
        .findFirst()
        .map(ip -> join(ip, String.valueOf(port)));
  }

  private Optional<String> published(Task task) {
    Optional<String> port =
        asList(asMap(asMap(task.getRawValues().get("Status")).get("PortStatus")).get("Ports"))
            .stream()
            .flatMap(entry -> asText(asMap(entry).get("PublishedPort")).stream())
            .findFirst();
    return nodes.stream()
        .filter(
            node ->
                task.getNodeId().equals(node.getId())
                    && requireNonNull(node.getStatus()).getState() != SwarmNodeState.DOWN)
        .findFirst()
        .flatMap(node -> port.map(number -> join(addressOf(node), number)));
  }

  /** A manager may report 0.0.0.0 as its own address, but not to its peers. */
  private static String addressOf(SwarmNode node) {
    return Optional.ofNullable(node.getManagerStatus())
        .map(manager -> manager.getAddr())
        .map(address -> address.replaceAll(":\\d+$|[\\[\\]]", ""))
        .orElseGet(() -> String.valueOf(requireNonNull(node.getStatus()).getAddress()));
  }

  private static String join(String ip, String port) {
    return (ip.contains(":") ? "[" + ip + "]" : ip) + ":" + port;
  }

  /** Whether some node is still fetching the image. */
  boolean arePreparing() {
    return all.stream().anyMatch(task -> task.getStatus().getState() == TaskState.PREPARING);
  }

  long failures() {
    return all.stream()
        .filter(
            task ->
                Set.of(TaskState.FAILED, TaskState.REJECTED, TaskState.COMPLETE)
                    .contains(task.getStatus().getState()))
        .count();
  }

  /** Returns Swarm's latest error for any task. */
  Optional<String> lastError() {
    return all.stream()
        .map(Task::getStatus)
        .filter(status -> status.getErr() != null && !status.getErr().isBlank())
        .max(Comparator.comparing(status -> String.valueOf(status.getTimestamp())))
        .map(status -> status.getErr());
  }
}
