package dev.margay.studies.internal.reproduce.caches;

import static dev.margay.studies.internal.reproduce.caches.Chapter4.Column.L1_INSERTIONS;
import static dev.margay.studies.internal.reproduce.caches.Chapter4.Column.L1_MPKI;
import static dev.margay.studies.internal.reproduce.caches.Chapter4.Column.L2_INSERTIONS;
import static dev.margay.studies.internal.reproduce.caches.Chapter4.Column.L2_MPKI;

import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Reproduction;
import java.util.List;

/** Section 4.5.8. */
public final class BypassStudy implements Reproduction {
  @Override
  public String name() {
    return "bypass";
  }

  @Override
  public String doc() {
    return "MAT, adaptive bypass, OBM and bypass plus copyback on ten graph kernels";
  }

  @Override
  public List<String> sweeps() {
    return List.of("bypass", "bypass-l2", "bypass-144");
  }

  @Override
  public void tabulate(Findings findings, Page page) {
    Chapter4.introduce(findings, page);
    Chapter4.summary(findings, page, "bypass-l2", "In L2 only", L2_MPKI, L2_INSERTIONS);
    Chapter4.summary(
        findings, page, "bypass", "In L1 and L2", L1_MPKI, L2_MPKI, L1_INSERTIONS, L2_INSERTIONS);
    Chapter4.byKernel(findings, page, "bypass");
    Chapter4.summary(findings, page, "bypass-144", "In L1 and L2, at 144 GB/s", L1_MPKI, L2_MPKI);
  }
}
