package org.getlazy.sdk.internal.launch;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** An engine's own routes, by path and then by method. Immutable. */
public record ExtraRoutes<R>(Map<String, Map<String, R>> byPath) {
  private static final Set<String> PROTOCOL_PATHS = Set.of("/status", "/meta", "/file");

  public static <R> ExtraRoutes<R> none() {
    return new ExtraRoutes<>(Map.of());
  }

  public ExtraRoutes<R> with(String method, String path, R route) {
    if (!method.matches("[A-Z]+") || !path.matches("/[^?#]*")) {
      throw new IllegalArgumentException(
          "'%s %s' is not a route. Give a method in capitals and a path, as in 'GET /rules'."
              .formatted(method, path));
    }
    if (PROTOCOL_PATHS.contains(path)) {
      throw new IllegalArgumentException(path + " belongs to the protocol. Choose another path.");
    }
    Map<String, R> methods = new TreeMap<>(at(path));
    if (methods.put(method, requireNonNull(route, "route")) != null) {
      throw new IllegalArgumentException("There is already a route " + method + " " + path + ".");
    }
    Map<String, Map<String, R>> all = new HashMap<>(byPath);
    all.put(path, methods);
    return new ExtraRoutes<>(all);
  }

  public Map<String, R> at(String path) {
    return byPath.getOrDefault(path, Map.of());
  }
}
