package org.getlazy.docker.internal.image;

import com.github.dockerjava.api.command.InspectImageResponse;
import com.github.dockerjava.api.model.AuthConfig;
import com.github.dockerjava.api.model.ContainerConfig;
import com.github.dockerjava.api.model.PullResponseItem;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.Words;
import org.getlazy.docker.internal.daemon.DockerDaemon;
import org.getlazy.docker.internal.daemon.DockerStream;
import org.getlazy.docker.internal.settings.ImageName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes sure that images are there, pulling only those that are missing. Thread-safe. */
public final class DockerImages {
  private static final Logger LOG = LoggerFactory.getLogger(DockerImages.class);
  private static final Duration REPORT_INTERVAL = Duration.ofSeconds(2);
  private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(5);

  /**
   * Docker Hub says "pull access denied" both for a private image and for one that does not exist.
   */
  private static final Pattern REFUSED =
      Pattern.compile(
          "(?i)unauthorized|authentication required|no basic auth|incorrect username|authorization failed|forbidden|\\b40[13] ");

  private final DockerDaemon daemon;
  private final RegistryLogins logins;
  private final Map<ImageName, Lock> pulls = new ConcurrentHashMap<>();
  private final Set<String> pulledIds = ConcurrentHashMap.newKeySet();

  public DockerImages(DockerDaemon daemon, RegistryLogins logins) {
    this.daemon = daemon;
    this.logins = logins;
  }

  /**
   * Pulls the image if it is missing, and returns its labels. A pull times out only when it stalls.
   */
  public Map<String, String> require(ImageName image) throws EngineException, InterruptedException {
    Lock pull = pulls.computeIfAbsent(image, name -> new ReentrantLock());
    pull.lockInterruptibly();
    try {
      Optional<Map<String, String>> labels = labels(image);
      if (labels.isEmpty()) {
        pull(image);
        idOf(image).ifPresent(pulledIds::add);
        labels = labels(image);
      }
      return labels.orElseThrow(
          () ->
              new EngineException(
                  "no image: the pull of %s ended without it. Try 'docker pull %s'."
                      .formatted(image, image)));
    } finally {
      pull.unlock();
    }
  }

  /** Throws if the image is not on this machine. */
  public InspectImageResponse inspect(ImageName image) throws EngineException {
    return daemon.call(
        "inspect the image " + image, docker -> docker.inspectImageCmd(image.toString()).exec());
  }

  public Optional<String> idOf(ImageName image) throws EngineException {
    return find(image).map(InspectImageResponse::getId);
  }

  /** Returns true if the name no longer means the image with this id, and false if Docker fails. */
  public boolean hasChanged(ImageName image, String id) {
    try {
      return !idOf(image).equals(Optional.of(id));
    } catch (EngineException nextCallSaysWhy) {
      return false;
    }
  }

  private Optional<InspectImageResponse> find(ImageName image) throws EngineException {
    return daemon.find(
        "inspect the image " + image, docker -> docker.inspectImageCmd(image.toString()).exec());
  }

  /** Returns a name that gives every machine this exact image: its digest, if a registry has it. */
  public String pinned(ImageName image) throws EngineException, InterruptedException {
    InspectImageResponse found = inspect(image);
    String prefix = image.repository().replaceFirst("^docker\\.io/(?:library/)?", "") + "@";
    Optional<String> digest =
        Optional.ofNullable(found.getRepoDigests()).orElse(List.of()).stream()
            .filter(name -> name.startsWith(prefix))
            .findFirst();
    // Docker's classic store has a digest only after a pull or a push. The containerd store gives
    // one to local builds too, and is known by using it as the image's id.
    boolean published =
        digest.isPresent()
            && (!digest.get().equals(prefix + found.getId())
                || pulledIds.contains(String.valueOf(found.getId()))
                || daemon.registryHas(digest.get(), logins.find(image)));
    return published ? digest.get() : image.toString();
  }

  /** Returns the login with which another Swarm node can pull the image. */
  public AuthConfig login(ImageName image) throws InterruptedException {
    return logins.find(image);
  }

  private Optional<Map<String, String>> labels(ImageName image) throws EngineException {
    return find(image)
        .map(found -> Optional.ofNullable(found.getConfig()))
        .map(config -> config.map(ContainerConfig::getLabels).orElse(Map.of()));
  }

  private void pull(ImageName image) throws EngineException, InterruptedException {
    LOG.info("Pulling {}", image);
    PullProgress progress = new PullProgress();
    AuthConfig login = logins.find(image);
    try (DockerStream<PullResponseItem> stream =
        daemon
            .client()
            .pullImageCmd(image.repository())
            .withTag(image.version())
            .withAuthConfig(login)
            .exec(new DockerStream<>(progress::accept))) {
      while (!stream.awaitEnd(REPORT_INTERVAL)) {
        if (progress.silence().compareTo(IDLE_TIMEOUT) > 0) {
          throw failure(image, "nothing arrived for " + Words.duration(IDLE_TIMEOUT));
        }
        LOG.info("Pulling {}: {}", image, progress.summary());
      }
      Optional<String> problem =
          progress.error().or(() -> stream.error().flatMap(DockerDaemon::refusal));
      if (problem.isPresent()) {
        throw failure(image, problem.get());
      } else if (stream.error().isPresent()) {
        throw daemon.explain("pull " + image, stream.error().get());
      }
    }
    LOG.info("Pulled {}", image);
  }

  private EngineException failure(ImageName image, String said) {
    Optional<String> replacement = OriginalImages.remedy(image);
    if (replacement.isEmpty() && REFUSED.matcher(said).find()) {
      return new EngineException(
          "login refused: the registry does not let lazy pull %s. %s\nDocker said: %s"
              .formatted(image, logins.remedy(image), said));
    }
    return new EngineException(
        "no image: %s is not on this machine and cannot be pulled. %s\nDocker said: %s"
            .formatted(
                image,
                replacement.orElse("Check its name or build it; a private image needs a login."),
                said));
  }
}
