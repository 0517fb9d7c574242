package org.getlazy.core.internal.cache;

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

/** Names an engine's answer to a request, by all that shapes it. */
record CacheKeys(DeclaredEngine declared, Path root) {
  /** Whether any of the engine's answers may be kept. */
  static boolean apply(DeclaredEngine declared) {
    boolean declaredSafe = declared.options().cache().orElse(false);
    return declaredSafe
        || (declared.options().cache().isEmpty()
            && declared.engine() instanceof CacheableEngine
            && declared.meta().scope() == Scope.FILE);
  }

  /** What the engine itself depends on, for each request; nothing where it cannot say. */
  List<Optional<String>> ofEngine(List<EngineRequest> requests) throws Exception {
    if (!(declared.engine() instanceof CacheableEngine engine)) {
      return Collections.nCopies(requests.size(), Optional.of(""));
    }
    List<Optional<String>> keys = engine.cacheKeys(requests);
    return keys.size() == requests.size()
        ? keys
        : Collections.nCopies(requests.size(), Optional.empty());
  }

  List<Optional<String>> of(List<EngineRequest> requests, List<Optional<String>> ofEngine) {
    List<Optional<String>> keys =
        IntStream.range(0, requests.size())
            .mapToObj(i -> ofEngine.get(i).map(own -> of(requests.get(i), own)))
            .toList();
    if (!seesAllFiles()) {
      return keys;
    }
    // Each answer may depend on every file of the call.
    String all = Hashes.sha256(keys.toString());
    boolean known = keys.stream().allMatch(Optional::isPresent);
    return keys.stream()
        .map(key -> key.filter(any -> known).map(own -> Hashes.sha256(all + own)))
        .toList();
  }

  boolean seesAllFiles() {
    return declared.meta().scope() == Scope.PROJECT;
  }

  private String of(EngineRequest request, String ofEngine) {
    List<Object> parts =
        List.of(
            BuildFingerprint.ID,
            declared.id(),
            declared.engine().getClass().getName(),
            declared.options().cacheKey(),
            ofEngine,
            ProjectFolder.relativize(root, request.file().path(), request.context()),
            request.file().declaredLanguage().orElse(""),
            request.language(),
            request.parameters(),
            EngineWire.result(request.previous()),
            new TreeSet<>(request.missingEngines()));
    return Hashes.sha256(Json.text(parts) + request.file().text());
  }
}
