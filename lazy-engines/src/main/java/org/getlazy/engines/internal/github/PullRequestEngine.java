package org.getlazy.engines.internal.github;

import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.protocol.ContextKeys;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.getlazy.engines.internal.git.Repository;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code pullreq}: shows the open pull request's review comments. It checks no file. */
public final class PullRequestEngine implements CacheableEngine {
  private static final Logger LOG = LoggerFactory.getLogger(PullRequestEngine.class);
  private static final Duration EXPLICIT_TIMEOUT = Duration.ofSeconds(45);
  private static final Duration PREVIEW_TIMEOUT = Duration.ofSeconds(3);

  /** High, so that calls that wait for GitHub do not block those that answer from memory. */
  private static final int CONCURRENCY = 64;

  private final String id;
  private final Path root;
  private final Map<String, String> environment;
  private final InstantSource clock;
  private final Consumer<String> onWarning;

  /** The problems that were reported since GitHub last answered. */
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  private @Nullable ReviewCache cache;

  /** The environment is the user's, without what the project's config would add. */
  public PullRequestEngine(String id, Path root, Map<String, String> environment) {
    this(id, root, environment, InstantSource.system(), LOG::warn);
  }

  PullRequestEngine(
      String id,
      Path root,
      Map<String, String> environment,
      InstantSource clock,
      Consumer<String> onWarning) {
    this.id = id;
    this.root = root;
    this.environment = environment;
    this.clock = clock;
    this.onWarning = onWarning;
  }

  @Override
  public boolean readsEnvironment() {
    return true;
  }

  @Override
  public EngineMeta meta() {
    return EngineMeta.linter();
  }

  @Override
  public int concurrency() {
    return CONCURRENCY;
  }

  /** No key, so that not even {@code cache: true} keeps an answer. */
  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests) {
    return Collections.nCopies(requests.size(), Optional.empty());
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    boolean askedFor =
        JsonValues.asList(request.context().get(ContextKeys.ONLY_ENGINES)).stream()
            .anyMatch(name -> id.equalsIgnoreCase(String.valueOf(name)));
    return EngineResult.empty().withFindings(askedFor ? awaited(request) : fromMemory(request));
  }

  /**
   * Waits for the comments, and fails without them, since the user asked for this engine by name.
   */
  private List<Finding> awaited(EngineRequest request)
      throws EngineException, InterruptedException {
    ReviewCache reviews = cache();
    RepositoryInformation repository = describe(request);
    Checkout checkout =
        Checkout.of(repository, reviews.host())
            .orElseThrow(
                () ->
                    new EngineException(
                        "The project is not on a branch with a remote at %s. Check one out, or set GH_HOST."
                            .formatted(reviews.host())));
    ReviewCache.Reading reading = reviews.latest(checkout);
    ReviewCache.State state =
        reading
            .await(left(EXPLICIT_TIMEOUT, reading))
            .orElseThrow(
                () ->
                    new EngineException(
                        "%s took longer than %s. Try again."
                            .formatted(reviews.host(), Words.duration(EXPLICIT_TIMEOUT))));
    if (state.problem().isPresent()) {
      throw new EngineException(state.problem().get());
    }
    return findings(state, repository, request);
  }

  /** Reads the project's own repository, since the command line sends no information about it. */
  private RepositoryInformation describe(EngineRequest request) {
    String path = ProjectFolder.relativize(root, request.file().path(), request.context());
    return JsonRecords.read(
        Repository.describe(root, path, environment).orElse(null), RepositoryInformation.class);
  }

  private List<Finding> fromMemory(EngineRequest request) throws InterruptedException {
    Object sent = request.context().get("repositoryInformation");
    if (JsonValues.asMap(sent).isEmpty()) {
      return List.of();
    }
    RepositoryInformation repository = JsonRecords.read(sent, RepositoryInformation.class);
    Optional<ReviewCache.Reading> reading;
    try {
      ReviewCache reviews = cache();
      reading = Checkout.of(repository, reviews.host()).map(reviews::latest);
    } catch (EngineException e) {
      warnOnce(e.getMessage());
      return List.of();
    }
    if (reading.isEmpty()) {
      return List.of();
    }
    Optional<ReviewCache.State> state = reading.get().known();
    // Wait briefly for a client that shows previews. It has the linters' findings meanwhile, and
    // would not ask again by itself.
    if (state.isEmpty()
        && Objects.equals(request.context().get(ContextKeys.SHOWS_PREVIEWS), true)) {
      state = reading.get().await(left(PREVIEW_TIMEOUT, reading.get()));
    }
    state.ifPresent(
        known -> known.problem().ifPresentOrElse(this::warnOnce, () -> recovered(reading.get())));
    return state.map(known -> findings(known, repository, request)).orElse(List.of());
  }

  /** Counted from the reading's start, so that many files wait no longer than one. */
  private Duration left(Duration limit, ReviewCache.Reading reading) {
    return Duration.between(clock.instant(), reading.begun().plus(limit));
  }

  private static List<Finding> findings(
      ReviewCache.State state, RepositoryInformation repository, EngineRequest request) {
    String path = repository.fileInfo().relativePath().replace('\\', '/');
    return state.review().findings(ProjectFolder.normalize(path), request.file().text());
  }

  private void warnOnce(String problem) {
    if (warned.add(problem)) {
      onWarning.accept(id + " cannot read review comments. " + problem);
    }
  }

  /** Forgets this branch's earlier warning only, since another branch may still have a problem. */
  private void recovered(ReviewCache.Reading reading) {
    reading.earlier().flatMap(ReviewCache.State::problem).ifPresent(warned::remove);
  }

  /** Created on first use, since a bad GH_HOST in {@code start} would fail every file. */
  private synchronized ReviewCache cache() throws EngineException {
    if (cache == null) {
      cache = new ReviewCache(GitHubHost.of(environment), environment, clock);
    }
    return cache;
  }

  @Override
  public synchronized void close() {
    if (cache != null) {
      cache.close();
    }
  }
}
