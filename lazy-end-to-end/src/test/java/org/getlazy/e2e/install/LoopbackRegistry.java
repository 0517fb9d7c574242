package org.getlazy.e2e.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Hashes;

/**
 * Serves made-up packages to the real installers. In each ecosystem {@code tinylint} depends on
 * {@code tinydep}, and reports both versions as a finding on the file that it is given.
 */
final class LoopbackRegistry implements AutoCloseable {
  final AtomicInteger requests = new AtomicInteger();

  /**
   * Counted down by the first request for a wheel or a jar, which then waits for {@link
   * #downloadsGo}.
   */
  final CountDownLatch downloadAsked = new CountDownLatch(1);

  volatile CountDownLatch downloadsGo = new CountDownLatch(0);

  /** Unless its name is empty, a request without this header is refused. */
  volatile Map.Entry<String, String> requiredHeader = Map.entry("", "");

  private final Map<String, byte[]> files = new ConcurrentHashMap<>();
  private final Map<String, Map<String, Object>> npmVersions = new HashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private final Path scratch;

  LoopbackRegistry(Path scratch) throws IOException {
    this.scratch = scratch;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      requests.incrementAndGet();
      if (path.endsWith(".whl") || path.endsWith(".jar")) {
        downloadAsked.countDown();
        downloadsGo.await();
      }
      String header = requiredHeader.getKey();
      if (!header.isEmpty()
          && !requiredHeader.getValue().equals(exchange.getRequestHeaders().getFirst(header))) {
        boolean proxy = header.startsWith("Proxy");
        exchange
            .getResponseHeaders()
            .add(proxy ? "Proxy-Authenticate" : "WWW-Authenticate", "Basic realm=test");
        exchange.sendResponseHeaders(proxy ? 407 : 401, -1);
        return;
      }
      byte[] body = files.get(path);
      exchange
          .getResponseHeaders()
          .add("Content-Type", path.endsWith("/") ? "text/html" : "application/json");
      exchange.getResponseHeaders().add("Cache-Control", "no-store");
      exchange.getResponseHeaders().add("Connection", "close");
      boolean empty = body == null || "HEAD".equals(exchange.getRequestMethod());
      exchange.sendResponseHeaders(body == null ? 404 : 200, empty ? -1 : body.length);
      if (!empty) {
        exchange.getResponseBody().write(body);
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  void publish(String ecosystem, String tool, String dependency) throws Exception {
    String finding = ":1: " + tool + " with ";
    switch (ecosystem) {
      case "pypi" -> {
        wheel("tinydep", dependency, "any", "", "VERSION = '" + dependency + "'\n");
        String code =
            "import sys, tinydep\ndef main(): print(sys.argv[1] + '"
                + finding
                + "' + tinydep.VERSION)\n";
        wheel("tinylint", tool, "any", "Requires-Dist: tinydep\n", code);
        wheel("tinylint", tool, "macosx_11_0_arm64", "Requires-Dist: tinydep\n", code);
      }
      case "npm" -> {
        tarball("tinydep", dependency, Map.of(), "module.exports = '" + dependency + "';");
        tarball(
            "tinylint",
            tool,
            Map.of(
                "bin", Map.of("tinylint", "index.js"),
                "dependencies", Map.of("tinydep", "^1.0.0"),
                "scripts", Map.of("postinstall", "exit 1")),
            "#!/usr/bin/env node\nconsole.log(process.argv[2] + '"
                + finding
                + "' + require('tinydep'));");
      }
      case "go" -> {
        module(
            "tinydep", dependency, "", "package tinydep\nconst Version = \"" + dependency + "\"\n");
        module(
            "tinylint",
            tool,
            "require example.com/tinydep v" + dependency + "\n",
            "package main\nimport (\"os\"; \"example.com/tinydep\")\nfunc main() { os.Stdout.WriteString(os.Args[1] + \""
                + finding
                + "\" + tinydep.Version + \"\\n\") }\n");
      }
      default -> jars(tool, dependency, finding);
    }
  }

  /** Returns the wheel's hash. */
  String wheel(String name, String version, String platform, String more, String code)
      throws IOException {
    String info = name + "-" + version + ".dist-info/";
    byte[] wheel =
        zip(
            Map.of(
                name + ".py",
                code,
                info + "METADATA",
                "Metadata-Version: 2.1\nName: %s\nVersion: %s\n%s".formatted(name, version, more),
                info + "WHEEL",
                "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-" + platform + "\n",
                info + "entry_points.txt",
                "[console_scripts]\n%1$s = %1$s:main\n".formatted(name),
                info + "RECORD",
                ""));
    pythonFile(name, "%s-%s-py3-none-%s.whl".formatted(name, version, platform), wheel);
    return Hashes.sha256(wheel);
  }

  void pythonFile(String name, String file, byte[] content) {
    files.put("/files/" + file, content);
    String page = new String(files.getOrDefault("/simple/" + name + "/", new byte[0]), UTF_8);
    put(
        "/simple/" + name + "/",
        page
            + "<a href=\"/files/%1$s#sha256=%2$s\">%1$s</a>\n"
                .formatted(file, Hashes.sha256(content)));
  }

  String hashOf(String pythonFile) {
    return Hashes.sha256(files.get("/files/" + pythonFile));
  }

  private void tarball(String name, String version, Map<String, Object> more, String code)
      throws Exception {
    Path folder = Files.createTempDirectory(scratch, name);
    Map<String, Object> manifest = new HashMap<>(more);
    manifest.putAll(Map.of("name", name, "version", version));
    Files.write(
        Files.createDirectory(folder.resolve("package")).resolve("package.json"),
        Json.bytes(manifest));
    Files.writeString(folder.resolve("package/index.js"), code);
    byte[] archive =
        new ProcessBuilder("tar", "czf", "-", "package")
            .directory(folder.toFile())
            .start()
            .getInputStream()
            .readAllBytes();
    String path = "/npm/%1$s/-/%1$s-%2$s.tgz".formatted(name, version);
    files.put(path, archive);
    String hash =
        Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-512").digest(archive));
    manifest.put("dist", Map.of("tarball", url() + path, "integrity", "sha512-" + hash));
    npmVersions.computeIfAbsent(name, any -> new HashMap<>()).put(version, manifest);
    put(
        "/npm/" + name,
        Json.text(
            Map.of(
                "name",
                name,
                "dist-tags",
                Map.of("latest", version),
                "versions",
                npmVersions.get(name))));
  }

  void module(String name, String version, String more, String code) throws IOException {
    String start = "/go/example.com/" + name + "/@v/";
    String manifest = "module example.com/" + name + "\ngo 1.20\n" + more;
    String inside = "example.com/" + name + "@v" + version;
    put(start + "list", "v" + version + "\n");
    put(start + "v" + version + ".info", "{\"Version\": \"v" + version + "\"}");
    put(start + "v" + version + ".mod", manifest);
    files.put(
        start + "v" + version + ".zip",
        zip(Map.of(inside + "/go.mod", manifest, inside + "/main.go", code)));
  }

  private void jars(String tool, String dependency, String finding) throws IOException {
    Path source =
        Files.writeString(
            Files.createTempDirectory(scratch, "jar").resolve("Lint.java"),
            "class Lint { public static void main(String[] a) throws Exception { System.out.println(a[0] + \""
                + finding
                + "\" + new String(Lint.class.getResourceAsStream(\"/dep\").readAllBytes())); } }");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    jar("test.tiny", "tinydep", dependency, "", Map.of("dep", dependency));
    jar(
        "test.tiny",
        "tinylint",
        tool,
        "<dependencies><dependency><groupId>test.tiny</groupId><artifactId>tinydep</artifactId><version>"
            + dependency
            + "</version></dependency></dependencies>",
        Map.of(
            "META-INF/MANIFEST.MF",
            "Main-Class: Lint\n",
            "Lint.class",
            Files.readAllBytes(source.resolveSibling("Lint.class"))));
  }

  void jar(String group, String name, String version, String more, Map<String, Object> content)
      throws IOException {
    files.put(pom(group, name, version, more) + ".jar", zip(content));
  }

  /** Returns the path of the artifact's files, without an extension. */
  String pom(String group, String name, String version, String more) {
    String folder = "/maven/" + group.replace('.', '/') + "/" + name + "/";
    String file = folder + version + "/" + name + "-" + version;
    put(
        file + ".pom",
        "<project><modelVersion>4.0.0</modelVersion><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>%s</project>"
            .formatted(group, name, version, more));
    put(
        folder + "maven-metadata.xml",
        "<metadata><versioning><release>%1$s</release><versions><version>%1$s</version></versions></versioning></metadata>"
            .formatted(version));
    return file;
  }

  void put(String path, String text) {
    files.put(path, text.getBytes(UTF_8));
  }

  static byte[] zip(Map<String, Object> content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, Object> file : new TreeMap<>(content).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(
            file.getValue() instanceof byte[] raw
                ? raw
                : file.getValue().toString().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
