package org.getlazy.cli.internal.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.ProjectOptions;
import org.getlazy.cli.internal.command.Table;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.install.CacheContents;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lazy cache}. */
@Command(
    name = "cache",
    description = "Show the installed tools and all else in lazy's cache, or prune it.")
public final class CacheCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(
      names = "--prune",
      arity = "0..1",
      fallbackValue = "30",
      paramLabel = "DAYS",
      description =
          "First remove what has not been used for this many days: 30 by default, and 0 for all.")
  @Nullable Integer days;

  public CacheCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws ProjectException {
    if (days != null && days < 0) {
      throw new ProjectException("--prune takes a number of days, from 0 up.");
    }
    new ProjectOptions().log(invocation, false);
    for (CacheContents cache : CacheContents.all(invocation.environment())) {
      show(cache);
    }
    return ExitCode.OK;
  }

  private void show(CacheContents cache) throws ProjectException {
    try {
      List<CacheContents.Item> items = cache.list();
      String pruned = "";
      if (days != null && !items.isEmpty() && !Files.isWritable(cache.folder())) {
        pruned = " It is read-only, so nothing was removed.";
      } else if (days != null) {
        long before = total(items);
        List<String> inUse = cache.prune(Duration.ofDays(days));
        items = cache.list();
        pruned = " Removed %s.".formatted(size(Math.max(0, before - total(items))));
        if (!inUse.isEmpty()) {
          pruned +=
              "\nKept %s, which a check, a daemon or an editor is using. 'lazy stop' ends a project's daemon."
                  .formatted(String.join(", ", inUse));
        }
      }
      invocation
          .terminal()
          .print(
              "%s%s holds %s.%s\n"
                  .formatted(
                      table(items),
                      TerminalText.line(FileNames.text(cache.folder())),
                      size(total(items)),
                      pruned));
    } catch (IOException e) {
      throw new ProjectException(
          "Cannot go through %s: %s. Check its permissions."
              .formatted(cache.folder(), Words.reason(e)),
          e);
    }
  }

  private static String table(List<CacheContents.Item> items) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("NAME", "VERSION", "SIZE", "LAST USED"));
    for (CacheContents.Item item : items) {
      long age = Duration.between(item.lastUsed(), Instant.now()).toDays();
      if (item.bytes() > 0) {
        rows.add(
            List.of(
                item.name(),
                item.version().isEmpty() ? "-" : item.version(),
                size(item.bytes()),
                age <= 0 ? "today" : Words.count(age, "day") + " ago"));
      }
    }
    return rows.size() == 1 ? "" : Table.of(rows) + "\n";
  }

  private static long total(List<CacheContents.Item> items) {
    return items.stream().mapToLong(CacheContents.Item::bytes).sum();
  }

  private static String size(long bytes) {
    return String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
  }
}
