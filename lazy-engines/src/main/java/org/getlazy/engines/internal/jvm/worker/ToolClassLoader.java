package org.getlazy.engines.internal.jvm.worker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;

/**
 * Loads a tool apart from lazy's classes, and points its calls of {@code System.exit} at the
 * worker. A security manager could refuse the exit instead, but Java 24 has removed that. It is the
 * system class loader, where ktlint looks for its rules.
 */
public final class ToolClassLoader extends URLClassLoader {
  private static final String EXIT_CONSTANT = "\1\0\4exit";
  private static final int POOL_COUNT_AT = 8;
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int METHOD = 10;

  /** The bytes that follow each tag of the constant pool, as in section 4.4 of the JVM's spec. */
  private static final int[] SIZES = {
    0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
  };

  static {
    registerAsParallelCapable();
  }

  /** The JVM calls this with the loader of lazy's classes, which the tool must not see. */
  @SuppressWarnings("PMD.UnusedFormalParameter")
  public ToolClassLoader(ClassLoader application) {
    super(new URL[0], getPlatformClassLoader());
  }

  /** The JVM calls this name too, for an agent in JAVA_TOOL_OPTIONS. */
  void appendToClassPathForInstrumentation(String entry) throws IOException {
    addURL(Path.of(entry).toUri().toURL());
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (name.startsWith(WorkerMain.class.getPackageName())) {
      return Class.forName(name);
    }
    URL url = findResource(name.replace('.', '/') + ".class");
    try {
      if (url != null && url.openConnection() instanceof JarURLConnection jar) {
        return define(name, jar);
      }
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
    return super.findClass(name);
  }

  private Class<?> define(String name, JarURLConnection jar) throws IOException {
    byte[] bytes;
    try (InputStream in = jar.getInputStream()) {
      bytes = in.readAllBytes();
    }
    String text = new String(bytes, ISO_8859_1);
    if (text.contains(EXIT_CONSTANT)) {
      bytes = redirectExit(bytes, text);
    }
    // Tools read their own version from their package.
    String packageName = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    synchronized (SIZES) {
      if (getDefinedPackage(packageName) == null && jar.getManifest() != null) {
        definePackage(packageName, jar.getManifest(), jar.getJarFileURL());
      }
    }
    CodeSource source = new CodeSource(jar.getJarFileURL(), (CodeSigner[]) null);
    return defineClass(name, bytes, 0, bytes.length, source);
  }

  /** Adds the worker to the constant pool, and makes it the owner of the method. */
  private static byte[] redirectExit(byte[] bytes, String text) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    int count = file.getChar(POOL_COUNT_AT);
    int[] starts = new int[count];
    int end = POOL_COUNT_AT + 2;
    int index = 1;
    while (index < count) {
      int tag = bytes[end];
      starts[index] = end;
      end += 1 + SIZES[tag] + (tag == UTF8 ? file.getChar(end + 1) : 0);
      index += tag == LONG || tag == DOUBLE ? 2 : 1;
    }
    for (int start : starts) {
      if (bytes[start] == METHOD) {
        int owner = starts[file.getChar(starts[file.getChar(start + 1)] + 1)];
        int method = starts[file.getChar(starts[file.getChar(start + 3)] + 1)];
        if (text.startsWith("\1\0\20java/lang/System", owner)
            && text.startsWith(EXIT_CONSTANT, method)) {
          file.putChar(start + 1, (char) (count + 1));
        }
      }
    }
    file.putChar(POOL_COUNT_AT, (char) (count + 2));
    ByteArrayOutputStream changed = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(changed)) {
      out.write(bytes, 0, end);
      out.write(UTF8);
      out.writeUTF(WorkerMain.class.getName().replace('.', '/'));
      out.write(CLASS);
      out.writeShort(count);
      out.write(bytes, end, bytes.length - end);
    }
    return changed.toByteArray();
  }
}
