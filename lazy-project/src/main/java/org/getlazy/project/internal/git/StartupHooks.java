package org.getlazy.project.internal.git;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.getlazy.core.internal.Resources;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.json.Json;
import org.getlazy.tools.internal.process.Command;

/**
 * Makes every Python and Node.js that a tool starts look in the snapshot, wherever they and their
 * packages are installed.
 */
final class StartupHooks {
  private StartupHooks() {}

  /** Plans the scripts, and returns the tools' variables with those that load them. */
  static Map<String, String> plan(
      SnapshotPlan plan, Relocation relocation, Map<String, String> given) {
    Path folder = relocation.top().resolve(".git/startup");
    String top = Json.text(relocation.top().toString());
    String tree = Json.text(relocation.tree().toString());
    String cache = Json.text(Folders.cache(given).toString());
    // Python imports sitecustomize once it has read the .pth files.
    add(plan, folder.resolve("sitecustomize.py"), "TOP, TREE = %s, %s".formatted(top, tree));
    Path node = folder.resolve("node-startup.cjs");
    add(plan, node, "const [TOP, TREE, CACHE] = [%s, %s, %s];".formatted(top, tree, cache));

    Map<String, String> variables = new HashMap<>(relocation.environment(given));
    Command.keepFirst(variables, "PYTHONPATH", relocation.place(folder).toString(), ':');
    String quoted = relocation.place(node).toString().replaceAll("[\"\\\\]", "\\\\$0");
    Command.keepFirst(variables, "NODE_OPTIONS", "--require \"" + quoted + "\"", ' ');
    return variables;
  }

  private static void add(SnapshotPlan plan, Path script, String firstLine) {
    String text = Resources.text(StartupHooks.class, Listings.name(script));
    plan.add(script, SnapshotEntry.text(firstLine + "\n" + text));
  }
}
