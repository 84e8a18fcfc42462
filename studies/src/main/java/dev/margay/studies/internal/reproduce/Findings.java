package dev.margay.studies.internal.reproduce;

import static java.util.Objects.requireNonNull;

import dev.margay.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.Map;

/**
 * What a bundled study builds its tables from.
 *
 * @param sweeps by name, in the study's order
 * @param ownGraphs the user's files, by the names of the graphs that they replace
 */
public record Findings(
    Scale scale, Map<String, Study> sweeps, Published published, Map<String, Path> ownGraphs) {
  /** The rows of the first sweep. */
  public Rows rows() {
    return rows(sweeps.keySet().iterator().next());
  }

  public Rows rows(String sweep) {
    Study study = requireNonNull(sweeps.get(sweep), sweep);
    return new Rows(study.rows(), study.filter());
  }
}
