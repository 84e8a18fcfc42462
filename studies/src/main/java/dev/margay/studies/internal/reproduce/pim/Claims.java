package dev.margay.studies.internal.reproduce.pim;

import static dev.margay.studies.internal.reproduce.pim.Curves.HIGH;
import static dev.margay.studies.internal.reproduce.pim.Curves.LOW;

import dev.margay.studies.internal.reproduce.Cells;
import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;

/** What the text of section V says, each as a ratio that is measured and a test of that ratio. */
final class Claims {
  private static final String BASELINE = "baseline";
  private static final String PLAIN = "migration";
  private static final String LOCAL = "migration-local";
  private static final String DUPLICATES = "migration-duplicates";
  private static final String BOTH = "migration-duplicates-local";
  private static final String REMOTE = "migration-remote";
  private static final String STEALING = "work-stealing";
  private static final String DL_STEALING = "dl-work-stealing";
  private static final String GROWTH = "time at 640 over time at 64";

  /** The paper's "not affected" has no number; this is the margin that stands for it. */
  private static final double FLAT = 1.05;

  /** What a finding says of its ratio. */
  private enum Test {
    BELOW,
    ABOVE,
    IS_FLAT,
    GROWS;

    boolean holds(double ratio) {
      return switch (this) {
        case BELOW -> ratio < 1;
        case ABOVE -> ratio > 1;
        case IS_FLAT -> ratio < FLAT && ratio > 1 / FLAT;
        case GROWS -> ratio >= FLAT;
      };
    }
  }

  private final Page.Section table;

  private Claims(Page page) {
    table = page.table("The paper's findings", "Published", "Ratio", "Measured", "Holds");
    page.note(
        "A curve counts as flat if it moves by less than 5%. Low QR is 64 and high is 640. A range"
            + " is over the values of QR, or the filters, or both.");
  }

  static void tabulate(Findings findings, Page page) {
    Claims claims = new Claims(page);
    claims.add(
        "Hardware queues are always ahead",
        "speedup",
        Test.ABOVE,
        findings.rows("pim-queues").config("hardware").speedups());
    Curves search = new Curves(findings.rows("pim"));
    claims.labels("bfs", search);
    claims.search(search);
    claims.roads("sssp", new Curves(findings.rows("pim-sssp")));
    claims.roads("weighted sssp", new Curves(findings.rows("pim-weights")));
    claims.betweenness(new Curves(findings.rows("pim-betweenness")));
  }

  private void labels(String workload, Curves curves) {
    add(workload + ": migration is flat", GROWTH, Test.IS_FLAT, curves.growth(PLAIN));
    add(
        workload + ": migration is behind the baseline",
        "time over the baseline's",
        Test.ABOVE,
        curves.alwaysOver(PLAIN, BASELINE));
    add(
        workload + ": the three filters improve it",
        "time over migration's",
        Test.BELOW,
        Stream.of(LOCAL, DUPLICATES, BOTH)
            .flatMapToDouble(filter -> Arrays.stream(curves.alwaysOver(filter, PLAIN)))
            .toArray());
    add(
        workload + ": the filters are flat",
        GROWTH,
        Test.IS_FLAT,
        Stream.of(LOCAL, DUPLICATES, BOTH).mapToDouble(curves::growth).toArray());
    String energy = "pim.memory_energy_1x";
    add(
        workload + ": the filters save energy",
        "energy at 1x over migration's",
        Test.BELOW,
        Stream.of(LOCAL, DUPLICATES, BOTH)
            .mapToDouble(
                filter -> curves.stat(energy, filter, LOW) / curves.stat(energy, PLAIN, LOW))
            .toArray());
    add(
        workload + ": the baseline is best at low QR",
        "time over the best migration's",
        Test.BELOW,
        curves.over(BASELINE, LOW, PLAIN, LOCAL, DUPLICATES, BOTH, REMOTE));
    add(workload + ": the baseline worsens", GROWTH, Test.GROWS, curves.growth(BASELINE));
  }

  private void roads(String workload, Curves curves) {
    labels(workload, curves);
    add(workload + ": migration-remote is flat", GROWTH, Test.IS_FLAT, curves.growth(REMOTE));
    add(
        workload + ": migration-remote is the best migration",
        "time over the next best",
        Test.BELOW,
        curves.alwaysOver(REMOTE, PLAIN, LOCAL, DUPLICATES, BOTH));
  }

  private void search(Curves curves) {
    add("bfs: migration-remote worsens", GROWTH, Test.GROWS, curves.growth(REMOTE));
    add(
        "bfs: work stealing is best at low QR",
        "time over the next best",
        Test.BELOW,
        curves.over(STEALING, LOW, BASELINE, PLAIN, LOCAL, DUPLICATES, BOTH, REMOTE, DL_STEALING));
    add(
        "bfs: DL work stealing leads it at high QR",
        "time over work stealing's",
        Test.BELOW,
        curves.over(DL_STEALING, HIGH, STEALING));
    add("bfs: DL work stealing is flat", GROWTH, Test.IS_FLAT, curves.growth(DL_STEALING));
  }

  private void betweenness(Curves curves) {
    add(
        "betweenness: migration-remote is behind the baseline",
        "time over the baseline's",
        Test.ABOVE,
        curves.alwaysOver(REMOTE, BASELINE));
    add(
        "betweenness: work stealing is ahead of the baseline",
        "time over the baseline's",
        Test.BELOW,
        curves.alwaysOver(STEALING, BASELINE));
    String remote = "pim.remote_accesses";
    add(
        "betweenness: it makes fewer remote accesses",
        "those over the baseline's",
        Test.BELOW,
        curves.latencies().stream()
            .mapToDouble(
                qr -> curves.stat(remote, STEALING, qr) / curves.stat(remote, BASELINE, qr))
            .toArray());
    add(
        "betweenness: stealing falls as QR rises",
        "steals at 640 over those at 64",
        Test.BELOW,
        curves.stat("pim.steals", STEALING, HIGH) / curves.stat("pim.steals", STEALING, LOW));
  }

  private void add(String claim, String ratio, Test test, double... values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    if (!Double.isFinite(range.getSum())) {
      table.row(claim, ratio, Cells.DASH, Cells.DASH);
      return;
    }
    String least = Cells.fixed(range.getMin(), 3);
    String most = Cells.fixed(range.getMax(), 3);
    long held = Arrays.stream(values).filter(test::holds).count();
    table.row(
        claim,
        ratio,
        least.equals(most) ? least : least + " to " + most,
        held == values.length ? "yes" : held == 0 ? "no" : "in part");
  }
}
