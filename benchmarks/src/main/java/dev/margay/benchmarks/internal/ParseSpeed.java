package dev.margay.benchmarks.internal;

import dev.margay.engine.internal.UserFiles;
import dev.margay.ptxgrammar.internal.PtxReader;
import java.nio.file.Path;

/** Parses 50,000 lines of nvcc's PTX. The first parse is cold only if no benchmark ran before. */
final class ParseSpeed implements Benchmark {
  private static final int LINES = 50_000;

  @Override
  public void run(Report report, Path scratch) {

    String sample = UserFiles.readText(Checkout.file("examples/components/components.ptx"));
    StringBuilder copies = new StringBuilder();
    // Blank lines and comments cost next to nothing, so they do not count.
    long each = sample.lines().filter(l -> !l.isBlank() && !l.strip().startsWith("//")).count();
    long lines = 0;
    for (; lines < LINES; lines += each) {
      copies.append(sample.replace("_Z", "copy" + lines + "_Z"));
    }
    String text = copies.toString();
    Runnable parse = () -> PtxReader.parse("large.ptx", text);
    report.figure("first parse of " + lines + " lines", Report.secondsOf(parse), "s");
    report.rate("parse", (double) lines, "lines", () -> Report.secondsOf(parse));
  }
}
