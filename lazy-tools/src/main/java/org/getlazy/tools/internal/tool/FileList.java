package org.getlazy.tools.internal.tool;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.discovery.MarkerFile;
import org.getlazy.tools.internal.output.InterruptibleText;
import org.getlazy.tools.internal.output.Patterns;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;

/**
 * Another command's list of the files that a tool is for, as Cargo knows them for rustfmt. That
 * command runs in the topmost folder that has a root marker, on the files as they are saved.
 *
 * @param line matches a line of its output, with one of the groups that {@link #read} names
 */
public record FileList(List<String> command, Pattern line) {
  /** Stands for the arguments that the list gives for a file. */
  public static final String ARGUMENTS = "{list_args}";

  /**
   * What one run of the command said.
   *
   * @param arguments for each file in the list
   * @param formatted the files that it found nothing wrong with, if it tells
   * @param others the arguments for files that are not in the list, if an error may have cut it
   *     short
   */
  public record Listing(
      Map<Path, List<String>> arguments, Set<Path> formatted, Optional<List<String>> others) {}

  static Optional<FileList> read(Settings section) {
    List<String> command = section.strings("run");
    Optional<Pattern> line = Patterns.read(section, "pattern");
    if (command.isEmpty() && line.isEmpty()) {
      return Optional.empty();
    }
    if (command.isEmpty() || line.filter(given -> given.pattern().contains("(?<path>")).isEmpty()) {
      section.error(
          "pattern",
          "'file_list' needs 'run', and a 'pattern' with a group (?<path>.+). Its other groups are args, differs and error.");
      return Optional.empty();
    }
    return Optional.of(new FileList(command, line.orElseThrow()));
  }

  public static Path topFolder(Tool tool, Tool.RunContext context) {
    List<MarkerFile> markers = tool.definition().programs().get(0).rootMarkers();
    return ProjectFolder.foldersUp(context.workingFolder(), tool.root())
        .filter(folder -> MarkerFile.in(folder, markers).isPresent())
        .reduce(context.workingFolder(), (inner, outer) -> outer);
  }

  public Listing list(Tool tool, Tool.RunContext context)
      throws EngineException, InterruptedException {
    Path folder = topFolder(tool, context);
    List<String> words = new ArrayList<>(command);
    words.set(0, tool.programBeside(context, command.get(0)).toString());
    ProcessResult result =
        ProcessResult.run(new Command(words, folder, tool.environment()), new byte[0]);

    Map<Path, List<String>> files = new HashMap<>();
    Set<Path> differing = new HashSet<>();
    Optional<List<String>> arguments = Optional.empty();
    boolean cutShort = false;
    Matcher match = line.matcher(new InterruptibleText(result.stdout() + "\n" + result.stderr()));
    while (match.find()) {
      Optional<String> given = group(match, "args");
      arguments = given.isPresent() ? given.map(text -> List.of(text.split(" "))) : arguments;
      List<String> current = arguments.orElse(List.of());
      group(match, "path")
          .ifPresent(path -> files.put(FileNames.real(folder.resolve(path)), current));
      group(match, "differs")
          .ifPresent(path -> differing.add(FileNames.real(folder.resolve(path))));
      cutShort |= group(match, "error").isPresent();
    }
    if (result.exitCode() != 0 && files.isEmpty() && arguments.isEmpty()) {
      throw new EngineException(
          "%s cannot list the files.%s".formatted(command.get(0), result.outputExcerpt()));
    }
    Set<Path> formatted = new HashSet<>(files.keySet());
    formatted.removeAll(differing);
    // A failure that names no file may be about any of them.
    boolean tells = has("differs") && !cutShort && (result.exitCode() == 0 || !differing.isEmpty());
    return new Listing(
        files,
        tells ? formatted : Set.of(),
        cutShort ? Optional.of(arguments.orElse(List.of())) : Optional.empty());
  }

  private boolean has(String group) {
    return line.pattern().contains("(?<" + group + ">");
  }

  private Optional<String> group(Matcher match, String name) {
    return has(name) ? Optional.ofNullable(match.group(name)) : Optional.empty();
  }
}
