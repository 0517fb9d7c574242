package org.getlazy.config.internal.yaml;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.config.internal.secrets.SecretFinder;
import org.getlazy.config.internal.tree.Problems;
import org.getlazy.core.runtime.EngineCatalog;
import org.getlazy.core.runtime.EngineRuntime;

/** The inputs for loading one config, and the collectors for its problems and secrets. */
public record LoadContext(
    Path root,
    List<EngineRuntime> runtimes,
    EngineCatalog catalog,
    Map<String, String> environment,
    Problems problems,
    SecretFinder secrets) {}
