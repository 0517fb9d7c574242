package org.getlazy.config.internal.reader;

import java.util.regex.Pattern;

/** The rule for ids, which end up in URLs and in the names of folders and containers. */
final class IdRules {
  static final String RULE =
      "up to 64 ASCII letters, digits, '_', '-' and '.' (no '-' or '.' first, no '.' last, and no Windows device name)";

  private static final Pattern ID = Pattern.compile("\\w[\\w.-]{0,63}(?<!\\.)");
  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?i)(?:con|prn|aux|nul|com[1-9]|lpt[1-9])(?:\\..*)?");

  private IdRules() {}

  static boolean isValid(String id) {
    return ID.matcher(id).matches() && !WINDOWS_DEVICE.matcher(id).matches();
  }
}
