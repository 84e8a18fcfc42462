package dev.margay.studies.internal.reproduce.caches;

import static dev.margay.studies.internal.reproduce.caches.Chapter4.Column.L2_INSERTIONS;
import static dev.margay.studies.internal.reproduce.caches.Chapter4.Column.L2_MPKI;
import static dev.margay.studies.internal.reproduce.caches.Chapter4.Column.TRAFFIC;

import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Reproduction;
import java.util.List;

/** Section 4.4.5. */
public final class InclusionStudy implements Reproduction {
  @Override
  public String name() {
    return "inclusion";
  }

  @Override
  public String doc() {
    return "exclusion, Flexclusion and R-Exclusion on ten graph kernels";
  }

  @Override
  public List<String> sweeps() {
    return List.of("inclusion", "inclusion-large", "inclusion-144");
  }

  @Override
  public void tabulate(Findings findings, Page page) {
    Chapter4.introduce(findings, page);
    Chapter4.summary(
        findings, page, "inclusion", "Against non-inclusion", L2_MPKI, TRAFFIC, L2_INSERTIONS);
    Chapter4.byKernel(findings, page, "inclusion");
    Chapter4.summary(
        findings, page, "inclusion-large", "With caches of twice the size", L2_MPKI, TRAFFIC);
    Chapter4.summary(findings, page, "inclusion-144", "At 144 GB/s", L2_MPKI, TRAFFIC);
  }
}
