package dev.margay.studies.internal.reproduce.caches;

import static dev.margay.studies.internal.reproduce.caches.Chapter4.Column.DRAM_READS;
import static dev.margay.studies.internal.reproduce.caches.Chapter4.Column.L1_MPKI;
import static dev.margay.studies.internal.reproduce.caches.Chapter4.Column.TRAFFIC;

import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Reproduction;
import java.util.List;

/** Section 4.6.6. */
public final class GranularityStudy implements Reproduction {
  @Override
  public String name() {
    return "granularity";
  }

  @Override
  public String doc() {
    return "sector caches and three granularity predictors on ten graph kernels";
  }

  @Override
  public List<String> sweeps() {
    return List.of("granularity", "granularity-both", "granularity-144");
  }

  @Override
  public void tabulate(Findings findings, Page page) {
    Chapter4.introduce(findings, page);
    Chapter4.summary(
        findings, page, "granularity", "Predicting in L1", L1_MPKI, DRAM_READS, TRAFFIC);
    Chapter4.byKernel(findings, page, "granularity");
    Chapter4.summary(
        findings, page, "granularity-both", "Predicting in L1 and L2", L1_MPKI, DRAM_READS);
    Chapter4.summary(
        findings, page, "granularity-144", "Predicting in L1, at 144 GB/s", L1_MPKI, DRAM_READS);
  }
}
