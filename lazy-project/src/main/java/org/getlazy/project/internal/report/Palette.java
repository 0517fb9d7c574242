package org.getlazy.project.internal.report;

import org.getlazy.core.model.Severity;

/** Colours text with ANSI codes, or leaves it plain. */
public record Palette(boolean enabled) {

  String bold(String text) {
    return paint("1", text);
  }

  String dim(String text) {
    return paint("2", text);
  }

  String good(String text) {
    return paint("1;32", text);
  }

  String of(Severity severity, String text) {
    return paint(
        switch (severity) {
          case ERROR -> "1;31";
          case WARNING -> "1;33";
          case INFO, REVIEW -> "1;36";
        },
        text);
  }

  private String paint(String code, String text) {
    return enabled ? "\033[" + code + "m" + text + "\033[0m" : text;
  }
}
