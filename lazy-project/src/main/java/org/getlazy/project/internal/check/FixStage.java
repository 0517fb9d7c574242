package org.getlazy.project.internal.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.getlazy.config.internal.model.Config;
import org.getlazy.core.ProjectListener;
import org.getlazy.core.model.Analysis;
import org.getlazy.project.internal.fix.FileRewrite;
import org.getlazy.project.internal.fix.Fixer;

/** Fixes files between the analysis and the report, a batch at a time. */
final class FixStage implements ProjectListener {
  private final UnaryOperator<List<Analysis>> fixer;
  private final Predicate<Analysis> scope;
  private final ProjectListener next;
  private final List<Analysis> waiting = new ArrayList<>();

  FixStage(UnaryOperator<List<Analysis>> fixer, Predicate<Analysis> scope, ProjectListener next) {
    this.fixer = fixer;

    this.scope = scope;
    this.next = next;
  }

  /** A destination that writes the fixed text to the file. */
  static Fixer.Destination inPlace(Config config) {
    return (before, fixed) -> {
      Path file = config.root().resolve(before.path());
      Optional<FileRewrite> rewrite = FileRewrite.of(file, config.encoding(), before, fixed);
      if (rewrite.isPresent()) {
        rewrite.get().writeTo(file);
      }
      return rewrite.isPresent();
    };
  }

  @Override
  public void analyzed(Analysis analysis) {
    waiting.add(analysis);
  }

  /** Progress is reported after each set of files, so that set is fixed here. */
  @Override
  public void progress(int done, int total) {
    List<Integer> allowed =
        IntStream.range(0, waiting.size()).filter(i -> scope.test(waiting.get(i))).boxed().toList();
    Iterator<Analysis> fixed = fixer.apply(allowed.stream().map(waiting::get).toList()).iterator();
    allowed.forEach(i -> waiting.set(i, fixed.next()));
    waiting.forEach(next::analyzed);
    waiting.clear();
    next.progress(done, total);
  }
}
