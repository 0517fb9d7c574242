package org.getlazy.engines.internal.github;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Words;

/**
 * Reads GitHub's REST API with one token. For one thread, since GitHub asks for serial requests.
 */
final class GitHubApi {
  private static final String JSON = "application/vnd.github+json";
  private static final String RAW = "application/vnd.github.raw+json";
  private static final int PAGE_SIZE = 100;
  private static final int MAX_PAGES = 100;
  private static final int MAX_REDIRECTS = 5;
  private static final long CACHE_BYTES = 64L << 20;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 307, 308);
  private static final Pattern NEXT = Pattern.compile("<([^<>]*)>\\s*;\\s*rel=\"next\"");

  private final GitHubHost host;
  private final AccessToken token;
  private final RateLimit limit;
  private final Cache<URI, Page> cache =
      Caffeine.newBuilder()
          .maximumWeight(CACHE_BYTES)
          .<URI, Page>weigher((url, page) -> page.body().length + 1024)
          .build();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Page(byte[] body, Optional<String> etag, Optional<URI> next) {}

  GitHubApi(GitHubHost host, AccessToken token, InstantSource clock) {
    this.host = host;
    this.token = token;
    this.limit = new RateLimit(clock);
  }

  AccessToken token() {
    return token;
  }

  /** Returns empty if the resource does not exist, or is hidden from this token. */
  <T> Optional<T> object(String path, Class<T> type) throws EngineException, InterruptedException {
    Optional<Page> page = get(host.api(path), JSON);
    try {
      return page.isEmpty()
          ? Optional.empty()
          : Optional.of(JsonRecords.read(Json.parseObject(page.get().body()), type));
    } catch (Json.MalformedException e) {
      throw malformed(e);
    }
  }

  /** The items of all pages. */
  <T> List<T> list(String path, Map<String, String> query, Class<T> type)
      throws EngineException, InterruptedException {
    List<T> all = new ArrayList<>();
    URI url = host.api(path + "?per_page=" + PAGE_SIZE + "&" + GitHubHttp.encode(query));
    for (int count = 0; count < MAX_PAGES; count++) {
      Page page =
          get(url, JSON)
              .orElseThrow(
                  () ->
                      new EngineException(
                          "%s does not show %s to %s. Let it read pull requests."
                              .formatted(host, path, token)));
      List<T> items = items(page, type);
      all.addAll(items);
      if (page.next().isEmpty()) {
        // A full last page keeps its ETag when another page begins, and a 304 would hide that.
        if (items.size() >= PAGE_SIZE) {
          cache.invalidate(url);
        }
        return all;
      }
      url = page.next().get();
    }
    throw new EngineException(
        "%s has more than %d pages. Read them on %s.".formatted(path, MAX_PAGES, host));
  }

  private <T> List<T> items(Page page, Class<T> type) throws EngineException {
    try {
      return JsonRecords.readAll(Json.parseList(page.body()), type);
    } catch (Json.MalformedException e) {
      throw malformed(e);
    }
  }

  /** Returns a file's text at a commit, or empty if it is missing, binary or too large. Cached. */
  Optional<String> text(String repository, String commit, String path)
      throws EngineException, InterruptedException {
    URI url =
        host.api(
            "/repos/%s/contents/%s?ref=%s"
                .formatted(
                    repository,
                    GitHubHttp.encode(path).replace("%2F", "/"),
                    GitHubHttp.encode(commit)));
    Page page = cache.getIfPresent(url);
    if (page == null) {
      page = raw(url).orElse(new Page(new byte[0], Optional.empty(), Optional.empty()));
      cache.put(url, page);
    }
    return DecodedText.of(page.body(), DecodedText.DEFAULT_FALLBACK)
        .map(DecodedText::text)
        .filter(text -> !text.isEmpty());
  }

  private Optional<Page> raw(URI url) throws EngineException, InterruptedException {
    try {
      return get(url, RAW);
    } catch (GitHubHttp.TooLargeException noSourceFile) {
      return Optional.empty();
    }
  }

  private Optional<Page> get(URI url, String accept) throws EngineException, InterruptedException {
    Page known = cache.getIfPresent(url);
    Optional<String> etag = known == null ? Optional.empty() : known.etag();
    HttpResponse<byte[]> response = send(url, accept, etag);
    for (int hops = 0; hops < MAX_REDIRECTS && REDIRECTS.contains(response.statusCode()); hops++) {
      response =
          send(
              linked(response, response.headers().firstValue("location").orElse("")), accept, etag);
    }
    int status = response.statusCode();
    if (status == 304 && known != null) {
      return Optional.of(known);
    } else if (status == 404) {
      return Optional.empty();
    } else if (status != 200) {
      throw refusal(response);
    }
    Matcher next = NEXT.matcher(String.join(",", response.headers().allValues("link")));
    Page page =
        new Page(
            response.body(),
            response.headers().firstValue("etag"),
            next.find() ? Optional.of(linked(response, next.group(1))) : Optional.empty());
    cache.put(url, page);
    return Optional.of(page);
  }

  private HttpResponse<byte[]> send(URI url, String accept, Optional<String> etag)
      throws EngineException, InterruptedException {
    if (!host.servesApiAt(url)) {
      throw new EngineException(
          "%s points to %s://%s, where lazy does not send your token. If GitHub has moved, correct GH_HOST."
              .formatted(host, url.getScheme(), url.getAuthority()));
    }
    limit.requireOpen();
    HttpRequest.Builder request =
        HttpRequest.newBuilder(url)
            .header("Accept", accept)
            .header("Authorization", "Bearer " + token.value());
    etag.ifPresent(value -> request.header("If-None-Match", value));
    HttpResponse<byte[]> response = GitHubHttp.send(request);
    limit.observe(response);
    return response;
  }

  private URI linked(HttpResponse<?> response, String link) throws EngineException {
    try {
      return response.uri().resolve(new URI(link));
    } catch (URISyntaxException e) {
      throw new EngineException(
          host + " sent a link that is no URL. Check that GH_HOST names a GitHub.", e);
    }
  }

  private EngineException refusal(HttpResponse<byte[]> response) {
    String said = Words.quote(GitHubJson.errorMessage(response.body()), 200);
    String status = response.statusCode() + (said.isEmpty() ? "" : ", " + said);
    return new EngineException(
        switch (response.statusCode()) {
          case 401 ->
              "%s refuses %s (%s). Replace it, or sign in again.".formatted(host, token, status);
          case 403 ->
              "%s refuses %s (%s). Let it read the repository's contents and pull requests."
                  .formatted(host, token, status);
          default -> "%s failed (%s). Try again later.".formatted(host, status);
        });
  }

  private EngineException malformed(Json.MalformedException cause) {
    return new EngineException(
        "The answer of %s %s. Check that GH_HOST names a GitHub."
            .formatted(host, cause.getMessage()),
        cause);
  }
}
