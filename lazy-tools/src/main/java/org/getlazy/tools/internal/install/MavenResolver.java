package org.getlazy.tools.internal.install;

import static org.eclipse.aether.repository.RepositoryPolicy.CHECKSUM_POLICY_WARN;
import static org.eclipse.aether.repository.RepositoryPolicy.UPDATE_POLICY_ALWAYS;

import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.maven.model.building.DefaultModelProcessor;
import org.apache.maven.model.io.DefaultModelReader;
import org.apache.maven.model.superpom.DefaultSuperPomProvider;
import org.apache.maven.repository.internal.MavenRepositorySystemUtils;
import org.apache.maven.settings.Mirror;
import org.apache.maven.settings.Repository;
import org.apache.maven.settings.Server;
import org.apache.maven.settings.Settings;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.ConfigurationProperties;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.Exclusion;
import org.eclipse.aether.repository.Authentication;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.repository.Proxy;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.eclipse.aether.supplier.RepositorySystemSupplier;
import org.eclipse.aether.transfer.AbstractTransferListener;
import org.eclipse.aether.transfer.ChecksumFailureException;
import org.eclipse.aether.transfer.TransferCancelledException;
import org.eclipse.aether.transfer.TransferEvent;
import org.eclipse.aether.util.filter.DependencyFilterUtils;
import org.eclipse.aether.util.repository.AuthenticationBuilder;
import org.eclipse.aether.util.repository.DefaultAuthenticationSelector;
import org.eclipse.aether.util.repository.DefaultMirrorSelector;
import org.eclipse.aether.util.repository.DefaultProxySelector;
import org.getlazy.core.internal.DaemonThreads;
import org.getlazy.tools.internal.process.ProcessResult;
import org.jspecify.annotations.Nullable;

/** Downloads into a local repository with Maven's own library, so that Maven need not be there. */
final class MavenResolver {
  private static final List<Exclusion> EVERYTHING = List.of(new Exclusion("*", "*", "*", "*"));

  private final InstallerCalls calls;
  private final MavenSettings settings;
  private final Path repository;
  private volatile boolean abandoned;

  /** What is downloaded of an artifact. Each comes with its POM and that POM's parents. */
  enum Extent {
    POM,
    JAR,
    JAR_AND_DEPENDENCIES
  }

  MavenResolver(InstallerCalls calls, MavenSettings settings, Path repository) {
    this.calls = calls;
    this.settings = settings;
    this.repository = repository;
  }

  /**
   * Returns where each jar is. Artifacts are named {@code group:artifact:version}, perhaps with a
   * classifier behind it.
   */
  Map<String, Path> fetch(List<String> artifacts, Extent extent)
      throws InstallException, InterruptedException {
    // A thread that waits for a socket cannot be interrupted, so another one does the waiting.
    FutureTask<Map<String, Path>> task = new FutureTask<>(() -> resolve(artifacts, extent));
    DaemonThreads.thread("lazy-maven", task).start();
    try {
      return task.get();
    } catch (ExecutionException e) {
      throw failure(e);
    } finally {
      abandoned = !task.isDone();
    }
  }

  private Map<String, Path> resolve(List<String> artifacts, Extent extent)
      throws DependencyResolutionException {
    RepositorySystem system = new RepositorySystemSupplier().get();
    try {
      DefaultRepositorySystemSession session = session();
      session.setLocalRepositoryManager(
          system.newLocalRepositoryManager(session, new LocalRepository(repository.toFile())));
      CollectRequest request =
          new CollectRequest()
              .setRepositories(system.newResolutionRepositories(session, remotes()));
      for (String artifact : artifacts) {
        String[] parts = (artifact + ":").split(":", -1);
        request.addDependency(
            new Dependency(
                new DefaultArtifact(
                    parts[0], parts[1], parts[3], extent == Extent.POM ? "pom" : "jar", parts[2]),
                "compile",
                false,
                extent == Extent.JAR_AND_DEPENDENCIES ? List.of() : EVERYTHING));
      }
      Map<String, Path> jars = new TreeMap<>();
      for (ArtifactResult result :
          system
              .resolveDependencies(
                  session,
                  new DependencyRequest(request, DependencyFilterUtils.classpathFilter("runtime")))
              .getArtifactResults()) {
        Artifact jar = result.getArtifact();
        if ("jar".equals(jar.getExtension())) {
          String name =
              String.join(
                  ":",
                  jar.getGroupId(),
                  jar.getArtifactId(),
                  jar.getBaseVersion(),
                  jar.getClassifier());
          jars.put(name.replaceFirst(":$", ""), jar.getFile().toPath());
        }
      }
      return jars;
    } finally {
      system.shutdown();
    }
  }

  private DefaultRepositorySystemSession session() {
    Settings user = settings.effective();
    DefaultRepositorySystemSession session =
        MavenRepositorySystemUtils.newSession()
            .setCache(new DefaultRepositoryCache())
            .setOffline(settings.isOffline())
            .setUpdatePolicy(UPDATE_POLICY_ALWAYS)
            .setSystemProperties(settings.properties())
            .setConfigProperties(settings.properties())
            .setTransferListener(new Transfers());
    DefaultMirrorSelector mirrors = new DefaultMirrorSelector();
    for (Mirror mirror : user.getMirrors()) {
      mirrors.add(
          mirror.getId(),
          mirror.getUrl(),
          mirror.getLayout(),
          false,
          mirror.isBlocked(),
          mirror.getMirrorOf(),
          mirror.getMirrorOfLayouts());
    }
    DefaultProxySelector proxies = new DefaultProxySelector();
    for (var proxy : user.getProxies()) {
      if (proxy.isActive()) {
        // Of two downloads at once, the second would fail the proxy's login.
        session.setConfigProperty("aether.connector.basic.threads", 1);
        proxies.add(
            new Proxy(
                proxy.getProtocol(),
                proxy.getHost(),
                proxy.getPort(),
                login(proxy.getUsername(), proxy.getPassword())),
            proxy.getNonProxyHosts());
      }
    }
    DefaultAuthenticationSelector logins = new DefaultAuthenticationSelector();
    for (Server server : user.getServers()) {
      logins.add(server.getId(), login(server.getUsername(), server.getPassword()));
      session.setConfigProperty(
          ConfigurationProperties.HTTP_HEADERS + "." + server.getId(), headers(server));
    }
    return session
        .setMirrorSelector(mirrors)
        .setProxySelector(proxies)
        .setAuthenticationSelector(logins);
  }

  private static @Nullable Authentication login(@Nullable String name, @Nullable String password) {
    return new AuthenticationBuilder().addUsername(name).addPassword(password).build();
  }

  /** Some registries take a token in a header. */
  private static Map<String, String> headers(Server server) {
    Map<String, String> headers = new HashMap<>();
    if (server.getConfiguration() instanceof Xpp3Dom all && all.getChild("httpHeaders") != null) {
      for (Xpp3Dom header : all.getChild("httpHeaders").getChildren()) {
        if (header.getChild("name") != null && header.getChild("value") != null) {
          headers.put(header.getChild("name").getValue(), header.getChild("value").getValue());
        }
      }
    }
    return headers;
  }

  private List<RemoteRepository> remotes() {
    Map<String, RemoteRepository> byId = new LinkedHashMap<>();
    for (Repository own : settings.repositories()) {
      byId.putIfAbsent(
          own.getId(),
          remote(
              own.getId(),
              own.getUrl(),
              own.getReleases() == null || own.getReleases().isEnabled(),
              own.getSnapshots() == null || own.getSnapshots().isEnabled()));
    }
    byId.putIfAbsent("central", remote("central", central(), true, false));
    return List.copyOf(byId.values());
  }

  /** Its address is in the POM that all others inherit from, which Maven's library carries. */
  private static String central() {
    DefaultModelProcessor processor =
        new DefaultModelProcessor().setModelReader(new DefaultModelReader());
    return new DefaultSuperPomProvider()
        .setModelProcessor(processor)
        .getSuperModel("4.0.0")
        .getRepositories()
        .get(0)
        .getUrl();
  }

  private static RemoteRepository remote(
      String id, String url, boolean releases, boolean snapshots) {
    return new RemoteRepository.Builder(id, "default", url)
        .setReleasePolicy(
            new RepositoryPolicy(releases, UPDATE_POLICY_ALWAYS, CHECKSUM_POLICY_WARN))
        .setSnapshotPolicy(
            new RepositoryPolicy(snapshots, UPDATE_POLICY_ALWAYS, CHECKSUM_POLICY_WARN))
        .build();
  }

  private final class Transfers extends AbstractTransferListener {
    @Override
    public void transferProgressed(TransferEvent event) throws TransferCancelledException {
      if (abandoned) {
        throw new TransferCancelledException();
      }
    }

    /** Maven only warns of a wrong checksum, but the lock would then vouch for a damaged jar. */
    @Override
    public void transferCorrupted(TransferEvent event) throws TransferCancelledException {
      if (event.getException() instanceof ChecksumFailureException wrong && wrong.isRetryWorthy()) {
        throw new TransferCancelledException("checksum mismatch");
      }
    }
  }

  /** The outer exceptions name the artifact, and the inner ones the cause. */
  private InstallException failure(ExecutionException e) {
    Set<String> lines = new LinkedHashSet<>();
    for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
      String line =
          (cause instanceof UnknownHostException ? "Unknown host " : "")
              + Objects.toString(cause.getMessage(), "");
      if (lines.stream().noneMatch(earlier -> earlier.contains(line))) {
        lines.add(line);
      }
    }
    if (!settings.isDecrypted()) {
      lines.add("A password in settings.xml cannot be decrypted. Check settings-security.xml.");
    }
    return calls.failure(new ProcessResult(1, "", String.join("\n", lines)));
  }
}
