package org.getlazy.config.internal.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.getlazy.config.internal.secrets.SecretFinder;
import org.getlazy.config.internal.tree.ConfigLimits;
import org.getlazy.config.internal.tree.ConfigSource;
import org.getlazy.config.internal.tree.Problems;
import org.getlazy.config.internal.yaml.LoadContext;
import org.getlazy.config.internal.yaml.TreeBuilder;
import org.getlazy.config.internal.yaml.YamlDocuments;
import org.getlazy.core.internal.http.HostRuntime;
import org.getlazy.docker.internal.ImageRuntime;
import org.getlazy.engines.BuiltinEngines;
import org.getlazy.tools.internal.lsp.LspRuntime;
import org.getlazy.tools.internal.process.ProcessRuntime;
import org.getlazy.tools.internal.run.RunRuntime;

/** Watches the loader at work. It lives in this module, which sees every runtime. */
public final class AskedKeys {
  private AskedKeys() {}

  /** Every key that the loader and the runtimes look for in a valid config, joined by dots. */
  public static Set<String> in(Path file) {
    Path root = file.getParent();
    Map<String, String> none = Map.of();
    BuiltinEngines builtins = new BuiltinEngines(none);
    LoadContext load =
        new LoadContext(
            root,
            List.of(
                builtins,
                new HostRuntime(),
                new ImageRuntime(none),
                new RunRuntime(none),
                new ProcessRuntime(none),
                new LspRuntime(none)),
            builtins,
            none,
            new Problems(),
            new SecretFinder());
    Section top =
        new Section(
            load,
            new TreeBuilder(load, new YamlDocuments(load, ConfigLimits.DOWNLOAD_TIME))
                .build(ConfigSource.Local.of(root, file))
                .orElseThrow());
    assertThat(ConfigReader.read(load, top, List.of(), false, secrets -> "").warnings()).isEmpty();
    return top.askedPaths().collect(Collectors.toCollection(TreeSet::new));
  }
}
