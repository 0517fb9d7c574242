package org.getlazy.project;

import java.util.List;
import org.getlazy.core.model.Failure;

/** The verdict and totals of a check. lazy implements this interface and may add methods. */
public interface CheckSummary {
  /** What the command's exit codes 0, 1 and 2 say. */
  enum Outcome {
    /** Nothing failed, and no finding reached the threshold. Some files may have no linter. */
    PASSED,
    /** A finding reached the threshold. */
    FINDINGS,
    /** An engine failed on a file, or a strict check skipped a tool, whatever else was found. */
    INCOMPLETE
  }

  Outcome outcome();

  /** How many files were considered. */
  int files();

  /** How many of them a linter really checked. The others are not known to be clean. */
  int checkedFiles();

  /** How many findings are reported, of any severity. */
  int findings();

  List<Failure> failures();

  /** The checks that the project sets up for these files, and that did not run. */
  List<SkippedCheck> skipped();

  /** How many findings were fixed, in the files or in the patch. */
  int fixedFindings();

  int fixedFiles();

  /**
   * The failures, the skipped checks, and what was hidden or fixed, as lines that are safe for a
   * terminal. Show them to whoever does not see the text report.
   */
  List<String> notes();
}
