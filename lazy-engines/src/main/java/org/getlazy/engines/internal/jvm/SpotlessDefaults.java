package org.getlazy.engines.internal.jvm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Reads the version that Spotless gives a formatter by default, which depends on the Java version.
 * It goes by the bytecode, since a project that is not trusted may choose the jar.
 */
final class SpotlessDefaults extends ClassVisitor {
  private Optional<String> version = Optional.empty();

  private SpotlessDefaults() {
    super(Opcodes.ASM9);
  }

  /** Takes the path of a step's class below Spotless's package. */
  static Optional<String> versionIn(List<Path> jars, String step) {
    for (Path jar : jars) {
      if (String.valueOf(jar.getFileName()).matches("(?:.*\\W)?spotless-lib-\\d.*")) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
          ZipEntry entry = zip.getEntry("com/diffplug/spotless/" + step + ".class");
          SpotlessDefaults defaults = new SpotlessDefaults();
          if (entry != null) {
            new ClassReader(zip.getInputStream(entry)).accept(defaults, ClassReader.SKIP_DEBUG);
          }
          return defaults.version;
        } catch (IOException | IllegalArgumentException unreadable) {
          return Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  /**
   * The version is a constant in {@code defaultVersion}, or in calls of {@code add(java, version)}.
   */
  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    return new MethodVisitor(Opcodes.ASM9) {
      private int java;
      private String text = "";

      @Override
      public void visitIntInsn(int opcode, int operand) {
        java = operand;
      }

      @Override
      public void visitLdcInsn(Object value) {
        text = value.toString();
        if ("defaultVersion".equals(name)) {
          version = Optional.of(text);
        }
      }

      @Override
      public void visitMethodInsn(
          int opcode, String owner, String method, String type, boolean isInterface) {
        if (owner.endsWith("Jvm$Support")
            && "add".equals(method)
            && java <= Runtime.version().feature()) {
          version = Optional.of(text);
        }
      }
    };
  }
}
