package org.getlazy.project.internal.fix;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.internal.files.AtomicFiles;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.SourceFile;

/** A file's bytes before and after its fixes, in its own encoding. */
@SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
public record FileRewrite(byte[] before, byte[] after) {
  private static final String CHANGED = "it changed while it was analysed. Run lazy again.";

  /** Returns empty if the file has the new text already, as when a link to it was fixed first. */
  public static Optional<FileRewrite> of(
      Path file, Charset fallback, SourceFile analysed, SourceFile fixed)
      throws FixRefusedException {
    byte[] before;
    try {
      before = Files.readAllBytes(file);
    } catch (IOException e) {
      throw new FixRefusedException("it cannot be read again: " + Words.reason(e) + ".", e);
    }
    DecodedText stored =
        DecodedText.of(before, fallback).orElseThrow(() -> new FixRefusedException(CHANGED, null));
    boolean dropsMark = analysed.hasByteOrderMark() && !fixed.hasByteOrderMark();
    if (stored.text().equals(fixed.text()) && !(dropsMark && stored.marked())) {
      return Optional.empty();
    } else if (!stored.text().equals(analysed.text())) {
      throw new FixRefusedException(CHANGED, null);
    }
    Charset charset = stored.charset();
    for (String mark : List.of("", "\uFEFF")) {
      if (DecodedText.encode(mark + analysed.text(), charset)
          .filter(bytes -> Arrays.equals(bytes, before))
          .isPresent()) {
        return Optional.of(
            new FileRewrite(
                before,
                DecodedText.encode((dropsMark ? "" : mark) + fixed.text(), charset)
                    .orElseThrow(
                        () ->
                            new FixRefusedException(
                                "a fix has a character that "
                                    + charset
                                    + " lacks. Save the file as UTF-8.",
                                null))));
      }
    }
    throw new FixRefusedException(
        "it has bytes that are not %s, which would be lost. Save it as UTF-8, or set 'encoding' in lazy.yaml."
            .formatted(charset),
        null);
  }

  /** A buffer has no file to take its encoding from, so its bytes are those of UTF-8. */
  public static FileRewrite ofBuffer(SourceFile before, SourceFile fixed) {
    return new FileRewrite(utf8(before), utf8(fixed));
  }

  private static byte[] utf8(SourceFile file) {
    return ((file.hasByteOrderMark() ? "\uFEFF" : "") + file.text()).getBytes(UTF_8);
  }

  public void writeTo(Path file) throws FixRefusedException {
    try {
      if (!AtomicFiles.replace(file, after, () -> isStillIn(file))) {
        throw new FixRefusedException(CHANGED, null);
      }
    } catch (IOException e) {
      throw new FixRefusedException("it cannot be written: " + Words.reason(e) + ".", e);
    }
  }

  private boolean isStillIn(Path file) {
    try {
      return Arrays.equals(before, Files.readAllBytes(file));
    } catch (IOException gone) {
      return false;
    }
  }
}
