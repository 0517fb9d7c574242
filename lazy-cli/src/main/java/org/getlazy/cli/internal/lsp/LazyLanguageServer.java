package org.getlazy.cli.internal.lsp;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.getlazy.core.internal.Version;
import org.getlazy.project.internal.editor.Analyzer;
import org.getlazy.project.internal.editor.UntrustedAnalyzer;

/** The language server's life: the handshake, the workspace, and the end. */
final class LazyLanguageServer implements LanguageServer, WorkspaceService {
  private static final long POLL_MILLIS = 500;

  /** Where linters keep their configs. A change elsewhere shows with the next keystroke. */
  private static final List<String> CONFIG_FILES =
      List.of(
          "**/lazy.yaml",
          "**/lazy-baseline.json",
          "**/.*rc",
          "**/.*rc.*",
          "**/.*ignore",
          "**/*.config.*",
          "**/*.{toml,ini,cfg}",
          "**/.flake8",
          "**/pmd.xml");

  private final EditorProjects projects;
  private final Analyzer trusted;
  private final UntrustedAnalyzer safe;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final CompletableFuture<LanguageClient> client = new CompletableFuture<>();
  private final CompletableFuture<OpenDocuments.Services> services = new CompletableFuture<>();
  private final OpenDocuments documents = new OpenDocuments(services);
  private final CountDownLatch exited = new CountDownLatch(1);
  private volatile boolean shutDown;
  private volatile boolean watchesFiles;

  private LazyLanguageServer(EditorProjects projects, Analyzer trusted, UntrustedAnalyzer safe) {
    this.projects = projects;
    this.trusted = trusted;
    this.safe = safe;
  }

  /**
   * Serves until the editor says {@code exit} or goes away, and returns the exit code that LSP asks
   * for.
   */
  static int serve(
      InputStream in,
      OutputStream out,
      EditorProjects projects,
      Analyzer trusted,
      UntrustedAnalyzer safe)
      throws InterruptedException {
    LazyLanguageServer server = new LazyLanguageServer(projects, trusted, safe);
    Launcher<LanguageClient> launcher =
        LSPLauncher.createServerLauncher(server, in, out, server.threads, UnaryOperator.identity());
    server.client.complete(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    try {
      while (!server.exited.await(POLL_MILLIS, TimeUnit.MILLISECONDS) && !listening.isDone()) {
        server.documents.noticeTrust();
      }
      return server.shutDown ? 0 : 1;
    } finally {
      server.threads.shutdownNow();
    }
  }

  @Override
  @SuppressWarnings("deprecation") // Older editors send only rootUri.
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    requireNonNullElse(params.getWorkspaceFolders(), List.<WorkspaceFolder>of())
        .forEach(folder -> projects.add(folder.getUri()));
    Optional.ofNullable(params.getRootUri()).ifPresent(projects::add);
    Optional<ClientCapabilities> can = Optional.ofNullable(params.getCapabilities());
    watchesFiles =
        can.map(ClientCapabilities::getWorkspace)
            .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
            .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
            .orElse(false);
    boolean showsProgress =
        can.map(ClientCapabilities::getWindow)
            .map(WindowClientCapabilities::getWorkDoneProgress)
            .orElse(false);
    String name =
        Optional.ofNullable(params.getClientInfo())
            .map(
                info -> info.getName() + (info.getVersion() == null ? "" : "@" + info.getVersion()))
            .orElse("lazy-lsp@" + Version.NUMBER);
    boolean markUnchecked =
        !(params.getInitializationOptions() instanceof JsonObject options
            && new JsonPrimitive(false).equals(options.get("markUnchecked")));
    services.complete(
        new OpenDocuments.Services(
            new EditorMessages(client.join(), showsProgress),
            projects,
            trusted,
            safe,
            threads,
            Map.of("client", name),
            markUnchecked));
    return CompletableFuture.completedFuture(
        new InitializeResult(capabilities(), new ServerInfo("lazy", Version.NUMBER)));
  }

  private static ServerCapabilities capabilities() {
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(true);
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    ServerCapabilities capabilities = new ServerCapabilities();
    capabilities.setTextDocumentSync(sync);
    capabilities.setDocumentFormattingProvider(true);
    capabilities.setCodeActionProvider(
        new CodeActionOptions(List.of(CodeActionKind.QuickFix, CodeActions.FIX_ALL)));
    capabilities.setWorkspace(new WorkspaceServerCapabilities(folders));
    return capabilities;
  }

  @Override
  @SuppressWarnings(
      "FutureReturnValueIgnored") // An editor that refuses only learns of changes later.
  public void initialized(InitializedParams params) {
    if (watchesFiles) {
      List<FileSystemWatcher> watchers =
          CONFIG_FILES.stream()
              .map(pattern -> new FileSystemWatcher(Either.forLeft(pattern)))
              .toList();
      client
          .join()
          .registerCapability(
              new RegistrationParams(
                  List.of(
                      new Registration(
                          "lazy-configs",
                          "workspace/didChangeWatchedFiles",
                          new DidChangeWatchedFilesRegistrationOptions(watchers)))));
    }
  }

  @Override
  public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    params.getEvent().getRemoved().forEach(folder -> projects.remove(folder.getUri()));
    params.getEvent().getAdded().forEach(folder -> projects.add(folder.getUri()));
    documents.analyzeAll();
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    documents.analyzeAll();
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    // lazy.yaml is the only config.
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // The log is on standard error, with --verbose.
  }

  @Override
  public void cancelProgress(WorkDoneProgressCancelParams params) {
    // A start goes on, since the next keystroke would need it again.
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    exited.countDown();
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return this;
  }
}
