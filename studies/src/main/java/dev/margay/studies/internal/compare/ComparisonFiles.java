package dev.margay.studies.internal.compare;

import static dev.margay.studies.internal.Destinations.isPrinted;

import dev.margay.engine.BadInputException;
import dev.margay.studies.internal.Destinations;
import dev.margay.studies.internal.report.HtmlReport;
import dev.margay.studies.internal.study.Csv;
import dev.margay.studies.internal.study.Study;
import dev.margay.studies.internal.study.StudyJson;
import dev.margay.studies.internal.study.StudyText;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a comparison goes, besides its table.
 *
 * @param csv {@code -} is standard output, as for {@code json}; the table then goes to standard
 *     error
 */
public record ComparisonFiles(@Nullable Path csv, @Nullable Path json, @Nullable Path html) {
  /** Refuses now what could not be written later, and what would overwrite one of {@code inUse}. */
  public void check(List<String> inUse) {
    if (isPrinted(csv) && isPrinted(json)) {
      throw new BadInputException("--csv and --json both name standard output; give one a file");
    }
    List<String> taken = new ArrayList<>(inUse);
    check("--csv", isPrinted(csv) ? null : csv, taken);
    check("--json", isPrinted(json) ? null : json, taken);
    check("--html", html, taken);
  }

  private static void check(String option, @Nullable Path file, List<String> taken) {
    if (file != null) {
      Destinations.check(option, file, taken);
      taken.add(file.toString());
    }
  }

  /** Prints the table first, so that a full disk does not lose that too. */
  public void deliver(Study study, PrintWriter out, PrintWriter err) {
    (isPrinted(csv) || isPrinted(json) ? err : out).append(StudyText.comparison(study)).flush();
    Destinations.write(csv, writer -> Csv.results(study, writer), out);
    Destinations.write(json, writer -> StudyJson.write(study, writer), out);
    if (html != null) {
      HtmlReport.write(study, html);
    }
  }
}
