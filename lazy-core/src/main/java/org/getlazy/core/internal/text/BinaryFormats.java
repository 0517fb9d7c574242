package org.getlazy.core.internal.text;

import java.util.regex.Pattern;

/** Binary formats whose first pages may be all text, so that only a signature gives them away. */
final class BinaryFormats {
  private static final Pattern SIGNATURE =
      Pattern.compile(
          String.join(
              "|",
              // PDF, which Illustrator writes too, and its forms; Illustrator's older PostScript
              "%[PF]DF-\\d|%!PS-Adobe-[^\\r\\n]*+\\s++%%Creator: Adobe Illustrator",
              // Archives, git bundles and Debian packages
              "!<arch>\\n|# v[23] git bundle\\n",
              // Netpbm, Radiance and FITS images
              "P[4-6]\\s++(?:#[^\\n]*+\\n){0,9}\\d++\\s++\\d++\\s|#\\?(?:RADIANCE|RGBE)\\n|SIMPLE  = {20}T",
              // Meshes and volumes
              "ply\\s++format binary_|# vtk DataFile[^\\n]*+\\n[^\\n]*+\\nBINARY"));

  private BinaryFormats() {}

  static boolean hasSignature(String start) {
    return SIGNATURE.matcher(start).lookingAt();
  }

  /** Any other such format has zeros further on, as does a script with an archive attached. */
  static boolean hasZero(byte[] bytes) {
    for (byte b : bytes) {
      if (b == 0) {
        return true;
      }
    }
    return false;
  }
}
