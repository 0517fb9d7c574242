package org.getlazy.engines.internal.jvm.worker;

import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls into the tool that the worker has loaded. */
final class Reflection {
  private Reflection() {}

  static ClassLoader loader() {
    return Thread.currentThread().getContextClassLoader();
  }

  static Class<?> type(String name) throws ClassNotFoundException {
    return loader().loadClass(name);
  }

  static Object create(String type, Object... arguments) throws ReflectiveOperationException {
    return Stream.of(type(type).getConstructors())
        .filter(constructor -> takes(constructor, arguments))
        .findFirst()
        .orElseThrow(() -> new NoSuchMethodException(type))
        .newInstance(arguments);
  }

  /** Calls a static method if the target is a class. A null answer becomes an empty text. */
  static Object call(Object target, String name, Object... arguments)
      throws ReflectiveOperationException {
    Method method =
        find(target, name, arguments).orElseThrow(() -> new NoSuchMethodException(name));
    method.trySetAccessible();
    return Objects.requireNonNullElse(method.invoke(target, arguments), "");
  }

  /** Goes class by class, since a further one may name types that are not on the class path. */
  static Optional<Method> find(Object target, String name, Object... arguments) {
    Class<?> first = target instanceof Class<?> type ? type : target.getClass();
    for (Class<?> type = first; type != null; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals(name) && takes(method, arguments)) {
          return Optional.of(method);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean takes(Executable method, Object... arguments) {
    Class<?>[] types = method.getParameterTypes();
    return types.length == arguments.length
        && IntStream.range(0, types.length)
            .allMatch(
                i -> MethodType.methodType(types[i]).wrap().returnType().isInstance(arguments[i]));
  }

  /** The answers of an object that stands for one of the tool's interfaces. */
  @FunctionalInterface
  interface Handler {
    @Nullable Object handle(Method method, Object... arguments)
        throws ReflectiveOperationException, IOException;
  }

  static Object implement(String type, Handler handler) throws ClassNotFoundException {
    return Proxy.newProxyInstance(
        loader(),
        new Class<?>[] {type(type)},
        (proxy, method, arguments) ->
            method.getDeclaringClass() == Object.class
                ? method.invoke(handler, arguments)
                : handler.handle(method, arguments == null ? new Object[0] : arguments));
  }
}
