package org.getlazy.core.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.protocol.EngineWire;
import org.getlazy.core.internal.text.Hashes;

/** Computes the cache key of a request from everything that affects the engine's answer. */
record CacheKeys(DeclaredEngine declared, Path root) {
  /** Whether any of the engine's answers may be cached. */
  static boolean isCacheable(DeclaredEngine declared) {
    boolean declaredSafe = declared.options().cache().orElse(false);
    return declaredSafe
        || (declared.options().cache().isEmpty()
            && declared.engine() instanceof CacheableEngine
            && declared.meta().scope() == Scope.FILE);
  }

  /** Returns the engine's own key for each request, which is empty where it has none. */
  List<Optional<String>> engineKeys(List<EngineRequest> requests) throws Exception {
    if (!(declared.engine() instanceof CacheableEngine engine)) {
      return Collections.nCopies(requests.size(), Optional.of(""));
    }
    List<Optional<String>> keys = engine.cacheKeys(requests);
    return keys.size() == requests.size()
        ? keys
        : Collections.nCopies(requests.size(), Optional.empty());
  }

  List<Optional<String>> of(List<EngineRequest> requests, List<Optional<String>> engineKeys) {
    List<Optional<String>> keys =
        IntStream.range(0, requests.size())
            .mapToObj(i -> engineKeys.get(i).map(own -> of(requests.get(i), own)))
            .toList();
    if (!isProjectScoped()) {
      return keys;
    }
    // Each answer may depend on every file of the call.
    String all = Hashes.sha256(keys.toString());
    boolean known = keys.stream().allMatch(Optional::isPresent);
    return keys.stream()
        .map(key -> key.filter(any -> known).map(own -> Hashes.sha256(all + own)))
        .toList();
  }

  boolean isProjectScoped() {
    return declared.meta().scope() == Scope.PROJECT;
  }

  private String of(EngineRequest request, String engineKey) {
    List<Object> parts =
        List.of(
            BuildFingerprint.ID,
            declared.id(),
            declared.engine().getClass().getName(),
            declared.options().cacheKey(),
            engineKey,
            ProjectFolder.relativize(root, request.file().path(), request.context()),
            request.file().declaredLanguage().orElse(""),
            request.language(),
            request.file().encoding().orElse(UTF_8).name(),
            request.file().hasByteOrderMark(),
            request.parameters(),
            EngineWire.result(request.previous()),
            new TreeSet<>(request.missingEngines()));
    return Hashes.sha256(Json.text(parts) + request.file().text());
  }
}
