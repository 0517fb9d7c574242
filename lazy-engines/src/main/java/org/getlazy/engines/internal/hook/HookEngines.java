package org.getlazy.engines.internal.hook;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.engines.internal.trace.Hook;
import org.getlazy.engines.internal.trace.Traces;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.install.PackageSource;
import org.getlazy.tools.internal.install.ToolPackage;
import org.getlazy.tools.internal.passfail.PassFailCommand;

/** Makes the engines for a project's pre-commit hooks. */
public final class HookEngines {
  private HookEngines() {}

  /** Makes one of lazy's in-process engines with a hook's arguments. */
  @FunctionalInterface
  public interface Factory {
    Engine create(List<String> args) throws EngineException;
  }

  /** The hook that runs as an engine of this name. */
  public static Optional<Hook> find(Path root, String name) {
    return Traces.hooks(root, name).stream()
        .flatMap(trace -> trace.hook().stream())
        .filter(Hook::isOwnEngine)
        .findFirst();
  }

  /** Makes the hook's engine, not yet started. The variables are all that a command gets. */
  public static Engine create(Hook hook, Path root, Map<String, String> variables) {
    if (!hook.isOwnCommand()) {
      return new PatternEngine(hook, root);
    }
    List<String> words = new ArrayList<>(hook.command());
    if (hook.language() == Hook.Language.SCRIPT && !words.get(0).contains("/")) {
      words.set(0, "./" + words.get(0));
    }
    if (hook.passesFiles()) {
      words.add(PassFailCommand.FILES);
    }
    Map<String, String> own = new HashMap<>(variables);
    own.put("PRE_COMMIT", "1");
    // A hook may look at anything, so a file that passes it may still be broken.
    return new PassFailCommand(
            hook.name(),
            words,
            root,
            path -> hook.files().include(root, path),
            hook.alwaysRuns(),
            false,
            "The hook needs it.",
            () -> hook.pinned().map(pinned -> choose(pinned, root, variables)))
        .engine(root, List.of(), own);
  }

  /** pre-commit installs a hook apart from the project, so no other pin counts. */
  private static PackageChoice choose(
      ToolPackage pinned, Path root, Map<String, String> variables) {
    return PackageSource.of(pinned, new PlainSettings(Map.of(), root))
        .choose(root, root, variables, Hook.FILE, pinned);
  }

  /** An in-process engine that gives each file the arguments of the hooks that are for it. */
  public static Engine withArguments(String name, Path root, Factory factory)
      throws EngineException {
    List<Hook> hooks =
        Traces.hooks(root, name).stream().flatMap(trace -> trace.hook().stream()).toList();
    if (hooks.stream().allMatch(hook -> hook.args().isEmpty())) {
      return factory.create(List.of());
    }
    List<Engine> engines = new ArrayList<>();
    for (Hook hook : hooks) {
      try {
        engines.add(factory.create(hook.args()));
      } catch (EngineException refused) {
        throw new EngineException(
            "the project has a hook whose arguments lazy cannot follow. " + refused.getMessage(),
            refused);
      }
    }
    return new EnginePerHook(root, hooks, engines);
  }
}
