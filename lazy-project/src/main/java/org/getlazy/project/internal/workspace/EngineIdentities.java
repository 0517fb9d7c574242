package org.getlazy.project.internal.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.getlazy.config.internal.model.Config;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.engines.internal.trace.Traces;

/**
 * Computes the identity of each engine of a load. A running engine with the same identity is
 * reused.
 *
 * @param variables a digest of what local tools get
 * @param docker a digest of what all containers share
 */
public record EngineIdentities(Path root, String variables, String docker) {
  static EngineIdentities of(Config config, Map<String, String> environment) {
    Map<String, String> dockers = new TreeMap<>(environment);
    dockers
        .keySet()
        .removeIf(
            name ->
                !name.startsWith("DOCKER_") && !Set.of("HOME", "XDG_RUNTIME_DIR").contains(name));
    List<Object> shared =
        List.of(
            config.id(),
            config.serviceUrl(),
            config.internalPort(),
            config.helperImages(),
            dockers,
            config
                .repositoryAuth()
                .map(login -> List.of(login.username(), login.password(), login.token())));
    return new EngineIdentities(
        config.root(), Environments.digest(environment), Hashes.sha256(shared.toString()));
  }

  /** Whether the identity is that of an engine with this id. */
  public static boolean hasId(String identity, String id) {
    return identity.startsWith(id + "\0");
  }

  String of(String id, String kind, Engine engine, String settings) {

    String surroundings =
        "image".equals(kind) ? docker : engine.readsEnvironment() ? variables : "";
    // A built-in's languages can depend on which others are in use.
    Object languages = "builtin".equals(kind) ? engine.meta().languages() : "";
    // A built-in may be a hook, or have a hook's arguments.
    String hooks = "builtin".equals(kind) ? Traces.describeHooks(root) : "";
    return String.join("\0", id, root.toString(), settings, surroundings, languages + hooks);
  }
}
