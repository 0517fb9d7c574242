package org.getlazy.project.internal.fix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeFormatter;
import org.eclipse.jgit.merge.MergeResult;

/**
 * Carries the fixes of a staged file over to its copy in the work tree, which may have further
 * edits.
 */
public final class UnstagedEdits {
  private UnstagedEdits() {}

  /**
   * Returns the work tree's bytes with the fixes, or empty if both change the same or adjacent
   * lines.
   */
  public static Optional<byte[]> merge(FileRewrite staged, byte[] working) throws IOException {
    if (Arrays.equals(working, staged.before()) || Arrays.equals(working, staged.after())) {
      return Optional.of(staged.after());
    }
    String before = new String(staged.before(), ISO_8859_1);
    String own = new String(working, ISO_8859_1);
    // The lines of UTF-16 cannot be told by single bytes.
    if (before.contains("\0") || own.contains("\0")) {
      return Optional.empty();
    }
    // core.autocrlf gives the work tree CRLF where the index has LF.
    String plain = own.replace("\r\n", "\n");
    if (!before.contains("\r") && !plain.equals(own) && withCrlf(plain).equals(own)) {
      return mergeLines(staged, plain.getBytes(ISO_8859_1))
          .map(merged -> withCrlf(new String(merged, ISO_8859_1)).getBytes(ISO_8859_1));
    }
    return mergeLines(staged, working);
  }

  private static String withCrlf(String text) {
    return text.replaceAll("\r?\n", "\r\n");
  }

  private static Optional<byte[]> mergeLines(FileRewrite staged, byte[] working)
      throws IOException {
    MergeResult<RawText> result =
        new MergeAlgorithm()
            .merge(
                RawTextComparator.DEFAULT,
                new RawText(staged.before()),
                new RawText(working),
                new RawText(staged.after()));
    if (result.containsConflicts()) {
      return Optional.empty();
    }
    ByteArrayOutputStream merged = new ByteArrayOutputStream();
    new MergeFormatter().formatMerge(merged, result, List.of("", "", ""), ISO_8859_1);
    return Optional.of(merged.toByteArray());
  }
}
