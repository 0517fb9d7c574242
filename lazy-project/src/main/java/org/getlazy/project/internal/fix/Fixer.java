package org.getlazy.project.internal.fix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.internal.report.CheckNotes;

/**
 * Fixes a run's files on their way to the report. All passes work on text, and a file is written
 * once. Not thread-safe.
 */
public final class Fixer {
  /** Formatting may give a linter more to fix, and the other way round. */
  private static final int MAX_ROUNDS = 4;

  private final Lazy lazy;
  private final AnalysisOptions options;
  private final UnaryOperator<Analysis> shown;
  private final FormatterChain formatters;
  private final Destination destination;
  private int fixes;
  private int files;

  /** Takes a file's fixed text. */
  @FunctionalInterface
  public interface Destination {
    /** Returns true if the file was changed, and false if it had that text already. */
    boolean accept(SourceFile before, SourceFile fixed) throws FixRefusedException;
  }

  /** Only the findings that {@code shown} leaves are fixed. */
  public Fixer(
      Lazy lazy, AnalysisOptions options, UnaryOperator<Analysis> shown, Destination destination) {

    this.lazy = lazy;
    this.options = options;
    this.shown = shown;
    this.formatters = new FormatterChain(lazy, options, shown);
    this.destination = destination;
  }

  /**
   * Applies the linters' fixes and then the formatters, and keeps only a text that the engines can
   * still read. Returns the analyses in the same order, with a failure for each refusal.
   *
   * @param written whether the destination changes the files, so that the fixed texts' analyses are
   *     the true ones
   */
  public List<Analysis> fix(List<Analysis> analyses, boolean written) {
    List<FixJob> jobs = analyses.stream().map(FixJob::new).toList();
    List<FixJob> going = jobs;
    for (int round = 0; round < MAX_ROUNDS && !going.isEmpty(); round++) {
      going = round(going.stream().filter(Fixer::hasFixes).toList());
    }
    Map<FixJob, Analysis> results = new LinkedHashMap<>();
    for (FixJob job : jobs) {
      if (job.hasChanged() && store(job) && written) {
        results.put(job, job.settled);
      }
    }
    // The bystanders have not seen the new texts, and some of them can read only saved files.
    if (!results.isEmpty()
        && busyEngines().stream().anyMatch(engine -> engine.meta().scope() == Scope.PROJECT)) {
      Iterator<Analysis> saved =
          lazy.analyzeAll(results.values().stream().map(Analysis::file).toList(), options)
              .iterator();
      results.replaceAll((job, earlier) -> saved.next());
    }
    return jobs.stream()
        .map(job -> withRefusals(job, results.getOrDefault(job, job.first)))
        .toList();
  }

  /** Like {@link #fix} for analyses by formatters alone. Each runs once, whatever the others do. */
  public List<Analysis> format(List<Analysis> analyses, boolean written) {
    List<FixJob> jobs = analyses.stream().map(FixJob::new).toList();
    Map<FixJob, List<Finding>> unfixed = new HashMap<>();
    formatters.run(
        jobs, (job, one) -> unfixed.computeIfAbsent(job, any -> new ArrayList<>()).add(one));
    List<Analysis> results = new ArrayList<>();
    for (FixJob job : jobs) {
      if (job.draft.isSameAs(job.first) && job.draft.engines().size() > 1) {
        job.refuseCircle();
      }
      // The chain has put the formatters' failures among the refusals, if they still hold.
      List<Failure> unread =
          job.first.failures().stream().filter(one -> "lazy".equals(one.engineId())).toList();
      job.settled =
          changed(job.first, job.draft.file(), unfixed.getOrDefault(job, List.of()), unread);
      job.fixes = job.draft.fixes();
      boolean stored = !job.hasChanged() || store(job);
      results.add(withRefusals(job, stored && written ? job.settled : job.first));
    }
    return results;
  }

  public CheckNotes.Fixed tally() {
    return new CheckNotes.Fixed(fixes, files);
  }

  /** After a failure, the findings may be those of half a run, or not yet filtered. */
  private static boolean hasFixes(FixJob job) {
    return job.settled.failures().isEmpty()
        && job.settled.findings().stream().anyMatch(finding -> finding.fix() != null);
  }

  /** Returns the jobs that a formatter has changed, which may need another round. */
  private List<FixJob> round(List<FixJob> jobs) {
    if (jobs.isEmpty()) {
      return jobs;
    }
    Predicate<EngineStatus> bystanders = bystanders(jobs);
    AnalysisOptions checking = without(bystanders);
    AnalysisOptions fewer =
        without(bystanders.or(engine -> engine.meta().role() == Role.FORMATTER));
    List<Analysis> linted = new LintPasses(texts -> lazy.analyzeAll(texts, fewer), shown).run(jobs);
    formatters.run(jobs, (job, unfixed) -> {});
    List<FixJob> unseen = new ArrayList<>();
    List<FixJob> formatted = new ArrayList<>();
    for (int i = 0; i < jobs.size(); i++) {
      FixJob job = jobs.get(i);
      boolean isLinted = job.draft.isSameAs(linted.get(i));
      if (job.draft.isSameAs(job.settled)) {
        if (job.draft.engines().size() > 1) {
          job.refuseCircle();
        }
      } else if (isLinted && fewer.equals(checking)) {
        settle(job, linted.get(i));
      } else {
        unseen.add(job);
        if (!isLinted) {
          formatted.add(job);
        }
      }
    }
    Iterator<Analysis> seen =
        lazy.analyzeAll(unseen.stream().map(job -> job.draft.file()).toList(), checking).iterator();
    for (FixJob job : unseen) {
      Analysis analysis = seen.next();
      if (job.accepts(job.settled, analysis)) {
        settle(job, analysis);
      } else {
        formatted.remove(job);
      }
    }
    return formatted;
  }

  private static void settle(FixJob job, Analysis analysis) {
    job.fixes += job.draft.fixes();
    job.settled = analysis;
    job.draft = FixJob.Draft.of(analysis);
  }

  /** The engines of the run that have had a file to read. */
  private List<EngineStatus> busyEngines() {
    return lazy.engines().stream()
        .filter(engine -> Plan.uses(lazy.pipeline(), engine.id()))
        .filter(engine -> engine.state() != EngineStatus.State.IDLE)
        .filter(
            engine ->
                options.only().isEmpty()
                    || options.only().stream().anyMatch(engine.id()::equalsIgnoreCase))
        .toList();
  }

  private AnalysisOptions without(Predicate<EngineStatus> leftOut) {
    List<EngineStatus> busy = busyEngines();
    Set<String> kept =
        busy.stream().filter(leftOut.negate()).map(EngineStatus::id).collect(Collectors.toSet());
    return kept.size() == busy.size() ? options : options.withOnly(kept);
  }

  /** Tests for the engines that read the whole project and have no fix to give, which are slow. */
  private static Predicate<EngineStatus> bystanders(List<FixJob> jobs) {
    Set<String> fixing =
        jobs.stream()
            .flatMap(job -> job.settled.findings().stream())
            .filter(finding -> finding.fix() != null)
            .map(finding -> String.valueOf(finding.engineId()))
            .collect(Collectors.toSet());
    return engine ->
        engine.meta().scope() == Scope.PROJECT
            && engine.meta().role() != Role.FORMATTER
            && !fixing.contains(engine.id());
  }

  /**
   * Returns true if the job's settled text is now the file's, and false if its first one still is.
   */
  private boolean store(FixJob job) {
    try {
      if (destination.accept(job.first.file(), job.settled.file())) {
        fixes += job.fixes;
        files++;
      }
      return true;
    } catch (FixRefusedException e) {
      job.refuse("lazy", "It was not fixed, since " + e.getMessage());
      return false;
    }
  }

  private static Analysis withRefusals(FixJob job, Analysis result) {
    return job.refusals.isEmpty()
        ? result
        : changed(
            result,
            result.file(),
            result.findings(),
            Stream.concat(result.failures().stream(), job.refusals.stream()).distinct().toList());
  }

  private static Analysis changed(
      Analysis analysis, SourceFile file, List<Finding> findings, List<Failure> failures) {
    return new Analysis(
        file,
        analysis.language(),
        analysis.checked(),
        findings,
        failures,
        analysis.stopped(),
        analysis.notice().filter(any -> failures.isEmpty()),
        analysis.metrics(),
        analysis.extra());
  }
}
