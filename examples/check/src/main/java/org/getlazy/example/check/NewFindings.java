package org.getlazy.example.check;

import java.io.IOException;
import java.nio.file.Path;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.CheckResult;
import org.getlazy.project.LazyProject;
import org.getlazy.project.ProjectException;
import org.getlazy.project.ReportFormat;

/** Takes a folder and a branch, and prints the findings that are new since then as SARIF. */
public final class NewFindings {
  private NewFindings() {}

  public static void main(String[] arguments) throws IOException {
    System.exit(check(Path.of(arguments[0]), arguments[1]));
  }

  private static int check(Path folder, String branch) throws IOException {
    try (LazyProject project = LazyProject.open(folder)) {
      CheckResult result = project.check(CheckRequest.all().since(branch));
      result.write(ReportFormat.SARIF, System.out);
      project.warnings().forEach(System.err::println);
      result.notes().forEach(System.err::println);
      return switch (result.outcome()) {
        case PASSED -> 0;
        case FINDINGS -> 1;
        case INCOMPLETE -> 2;
      };
    } catch (ProjectException e) {
      e.lines().forEach(System.err::println);
      return 2;
    }
  }
}
