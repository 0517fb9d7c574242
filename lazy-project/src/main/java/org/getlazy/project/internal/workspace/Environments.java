package org.getlazy.project.internal.workspace;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Hashes;

/** Tells whether two processes' variables would make a tool behave differently. */
final class Environments {
  /** What shells, terminals, editors and git hooks change from one command to the next. */
  private static final Pattern PASSING =
      Pattern.compile(
          "_|PWD|OLDPWD|SHLVL|COLUMNS|LINES|WINDOWID|STY|WINDOW|GPG_TTY|SECURITYSESSIONID|MAKEFLAGS|MAKELEVEL|MFLAGS"
              + "|GIT_(?:AUTHOR_.*|EDITOR|EXEC_PATH|PREFIX|INDEX_FILE)|XDG_SESSION_ID|SSH_(?:TTY|CLIENT|CONNECTION)"
              + "|(?:TERM|ITERM|TMUX|ZELLIJ|KITTY|WEZTERM|ALACRITTY|GNOME_TERMINAL|KONSOLE|NVIM|VSCODE|STARSHIP|ATUIN|HYPERFINE)(?:_.*)?");

  private Environments() {}

  /** Any other variable may matter, since a linter's config is often a program. */
  static String digest(Map<String, String> environment) {
    Map<String, String> lasting = new TreeMap<>(environment);
    lasting.keySet().removeIf(PASSING.asMatchPredicate());
    return Hashes.sha256(Json.text(lasting));
  }
}
