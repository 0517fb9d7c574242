package org.getlazy.engines.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.jgit.attributes.Attribute;
import org.eclipse.jgit.attributes.AttributesNode;
import org.eclipse.jgit.attributes.AttributesRule;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.files.ReferencedFiles;

/** Recognises vendored and generated files, which the project's authors do not edit. */
public final class VendoredFiles {
  private static final Pattern VENDORED =
      Pattern.compile(
          "(?i)(?:^|/)(?:(?:_?vendor(?:s|ed)?|(?:third|3rd)[-_]?party|node_modules|bower_components"
              + "|jspm_packages|site-packages|(?-i:Pods|Carthage|Godeps)|\\.yarn|\\.mvn/wrapper)/"
              + "|(?:(?:gradlew|mvnw)(?:\\.bat|\\.cmd)?|config\\.(?:guess|sub)|ltmain\\.sh"
              + "|jquery(?:-[\\d.]+)?\\.js)$)");

  private static final Pattern GENERATED =
      Pattern.compile(
          "(?i)(?:^|/)(?:dist|__generated__|generated|generated-sources)/"
              + "|(?:[.-]min\\.(?:js|mjs|css)|\\.(?:js|mjs|css)\\.map|\\.lock|-lock\\.(?:json|yaml)"
              + "|\\.pb\\.(?:go|cc|h)|_pb2(?:_grpc)?\\.pyi?|\\.(?:designer|generated|g)\\.\\w+"
              + "|(?:^|/)(?:go\\.sum|npm-shrinkwrap\\.json))$");

  /** How generators sign their files, at the start of a comment's line. */
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "(?im)^[^\\w\\r\\n]{1,20}(?:(?<=@)generated\\b|(?<=<)auto-generated"
              + "|(?:code |this (?:file|code) (?:is|was|has been) (?:auto(?:matically |-)?)?"
              + "|auto(?:matically |-)?)generated(?: by| from| with| file| automatically|[.,])"
              + "|generated\\b.{0,200}\\bdo not (?:edit|modify))");

  /** Leaves room for a licence above the signature. */
  private static final int HEADER_LENGTH = 2000;

  private VendoredFiles() {}

  /** As in Linguist, {@code .gitattributes} overrules what the name and the text suggest. */
  static boolean isVendoredOrGenerated(EngineRequest request, Path root) {
    String path = ProjectFolder.relativize(root, request.file().path(), request.context());
    String text = request.file().text();
    Map<String, Boolean> attributes = attributesOf(path, root);
    return attributes.getOrDefault("linguist-vendored", VENDORED.matcher(path).find())
        || attributes.getOrDefault(
            "linguist-generated",
            GENERATED.matcher(path).find()
                || SIGNATURE
                    .matcher(text)
                    .region(0, Math.min(text.length(), HEADER_LENGTH))
                    .find());
  }

  /** Whether {@code .gitattributes} calls the file at this path from the root vendored. */
  public static boolean isMarkedVendored(String path, Path root) {
    return attributesOf(path, root).getOrDefault("linguist-vendored", false);
  }

  /** The attributes that are set or unset. A deeper file wins, and in it a later line. */
  private static Map<String, Boolean> attributesOf(String path, Path root) {
    Map<String, Boolean> attributes = new HashMap<>();
    Path file;
    try {
      file = root.resolve(path).normalize();
    } catch (InvalidPathException noFile) {
      return attributes;
    }
    List<Path> folders =
        ProjectFolder.foldersUp(
                requireNonNullElse(file.getParent(), file), ProjectRoot.ofGit(root).orElse(root))
            .toList();
    for (int i = folders.size() - 1; i >= 0; i--) {
      String relative = FileNames.relative(folders.get(i), file);
      for (AttributesRule rule : rulesIn(folders.get(i))) {
        if (rule.isMatch(relative, false)) {
          rule.getAttributes().forEach(attribute -> apply(attribute, attributes));
        }
      }
    }
    return attributes;
  }

  private static void apply(Attribute attribute, Map<String, Boolean> attributes) {
    if (attribute.getState() == Attribute.State.UNSPECIFIED) {
      attributes.remove(attribute.getKey());
    } else {
      attributes.put(
          attribute.getKey(),
          attribute.getState() != Attribute.State.UNSET && !"false".equals(attribute.getValue()));
    }
  }

  private static List<AttributesRule> rulesIn(Path folder) {
    AttributesNode node = new AttributesNode();
    String text = ReferencedFiles.textOf(folder.resolve(".gitattributes"));
    try {
      node.parse(new ByteArrayInputStream(text.getBytes(UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return node.getRules();
  }
}
