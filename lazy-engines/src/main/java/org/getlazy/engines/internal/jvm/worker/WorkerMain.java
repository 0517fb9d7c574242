package org.getlazy.engines.internal.jvm.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Calls a tool's main method again and again, each time as if it were a new process. */
public final class WorkerMain {
  /** The exit code of a call that this Java cannot run. Its standard error says why. */
  public static final int WRONG_JAVA = -2;

  private static final int RUNNING = Integer.MIN_VALUE;
  private static final AtomicInteger STATUS = new AtomicInteger(RUNNING);

  /** Unwinds the tool's stack in place of the JVM's exit. */
  @SuppressWarnings("PMD.DoNotExtendJavaLangError") // A tool would catch an exception and go on.
  private static final class ExitError extends Error {
    private static final long serialVersionUID = 1L;
  }

  /** Tools keep System.out in static fields and close it, so one stream must serve every call. */
  private static final class Capture extends PrintStream {
    private final ByteArrayOutputStream bytes;

    Capture(ByteArrayOutputStream bytes) {
      super(bytes, true, UTF_8);
      this.bytes = bytes;
    }

    @Override
    public void write(byte[] data, int offset, int length) {
      if (STATUS.get() == RUNNING && bytes.size() <= Message.MAX_BYTES) {
        super.write(data, offset, length);
      }
    }

    @Override
    public void close() {
      flush();
    }

    byte[] take() {
      byte[] printed = bytes.toByteArray();
      bytes.reset();
      return printed;
    }
  }

  private WorkerMain() {}

  /** Takes the tool's class path, and serves calls until its input ends. */
  public static void main(String[] classPath) throws IOException {
    DataInputStream calls = new DataInputStream(System.in);
    DataOutputStream answers = new DataOutputStream(System.out);
    Capture out = new Capture(new ByteArrayOutputStream());
    Capture err = new Capture(new ByteArrayOutputStream());
    System.setOut(out);
    System.setErr(err);
    ToolClassLoader tool = (ToolClassLoader) ClassLoader.getSystemClassLoader();
    for (String entry : classPath) {
      tool.appendToClassPathForInstrumentation(entry);
    }
    try {
      while (true) {
        List<byte[]> call = Message.read(calls);
        System.setIn(new ByteArrayInputStream(call.get(0)));
        int code =
            call(tool, call.stream().skip(1).map(word -> new String(word, UTF_8)).toList(), err);
        Message.write(
            answers, List.of(String.valueOf(code).getBytes(UTF_8), out.take(), err.take()));
      }
    } finally {
      // The tool's own threads must not keep the JVM alive once lazy has gone.
      Runtime.getRuntime().halt(0);
    }
  }

  private static int call(ClassLoader tool, List<String> words, PrintStream err) {
    STATUS.set(RUNNING);
    Thread.currentThread().setContextClassLoader(tool);
    try {
      Object arguments = words.stream().skip(1).toArray(String[]::new);
      tool.loadClass(words.get(0)).getMethod("main", String[].class).invoke(null, arguments);
      STATUS.compareAndSet(RUNNING, 0);
    } catch (ReflectiveOperationException | LinkageError thrown) {
      if (STATUS.get() == RUNNING) {
        STATUS.set(report(thrown, err));
      }
    }
    return STATUS.get();
  }

  private static int report(Throwable thrown, PrintStream err) {
    String causes = describe(thrown);
    int java = Runtime.version().feature();
    if (causes(thrown).anyMatch(UnsupportedClassVersionError.class::isInstance)) {
      err.print("needs a newer Java than " + java);
      return WRONG_JAVA;
    }
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()
        && causes.matches("(?s).*com.sun.(?:tools|source).*")) {
      err.print("needs the compiler of a JDK, which this Java lacks");
      return WRONG_JAVA;
    }
    // The definitions' crash_pattern looks for this word.
    err.println("Cause: " + causes);
    return 1;
  }

  static Stream<Throwable> causes(Throwable thrown) {
    return Stream.iterate(thrown, cause -> cause != null, Throwable::getCause)
        .limit(20)
        .filter(cause -> !(cause instanceof InvocationTargetException));
  }

  /** The messages of an exception and its causes, each on a line, with no stack trace. */
  static String describe(Throwable thrown) {
    return String.join(
        "\n",
        causes(thrown)
            .map(
                cause ->
                    cause instanceof Error || cause instanceof ReflectiveOperationException
                        ? cause.toString()
                        : requireNonNullElse(cause.getMessage(), cause.toString()))
            .distinct()
            .toList());
  }

  /** What a tool's calls of {@code System.exit} are turned into. */
  public static void exit(int status) {
    STATUS.compareAndSet(RUNNING, status & 0xFF);
    throw new ExitError();
  }
}
