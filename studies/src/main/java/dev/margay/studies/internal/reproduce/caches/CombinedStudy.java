package dev.margay.studies.internal.reproduce.caches;

import static dev.margay.studies.internal.reproduce.caches.Chapter4.Column.DRAM_READS;

import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Reproduction;

/** Section 4.7. */
public final class CombinedStudy implements Reproduction {
  @Override
  public String name() {
    return "combined";
  }

  @Override
  public String doc() {
    return "OBM together with sectors on ten graph kernels";
  }

  @Override
  public void tabulate(Findings findings, Page page) {
    Chapter4.introduce(findings, page);
    Chapter4.summary(findings, page, "combined", "Alone and together", DRAM_READS);
    Chapter4.byKernel(findings, page, "combined");
  }
}
