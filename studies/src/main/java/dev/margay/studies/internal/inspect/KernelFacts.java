package dev.margay.studies.internal.inspect;

import static dev.margay.studies.internal.result.Figures.count;
import static dev.margay.studies.internal.result.Figures.percent;

import dev.margay.engine.BadInputException;
import dev.margay.gpucore.internal.sm.Occupancy;
import dev.margay.gpucore.internal.sm.SmDesign;
import dev.margay.studies.internal.result.Form;
import dev.margay.traces.internal.Instruction;
import dev.margay.traces.internal.Kernel;
import dev.margay.traces.internal.Loop;
import dev.margay.traces.internal.Origin;
import dev.margay.traces.internal.Resources;
import dev.margay.traces.internal.pairs.LoadPair;
import dev.margay.traces.internal.pairs.LoadPairs;
import dev.margay.traces.internal.pairs.TargetLoad;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The lines that PTX and a trace both give of a kernel, on the SM of one machine. */
record KernelFacts(String machine, SmDesign design) {
  static Form newForm() {
    return new Form(/* labelColumns= */ 14, /* lineColumns= */ 100);
  }

  static String heading(String name, String symbol) {
    return "kernel " + name + (name.equals(symbol) ? "" : " (" + symbol + ")");
  }

  /** {@code provenance} says where the count of registers came from. */
  void describe(Form form, Kernel kernel, long threads, Resources resources, String provenance) {
    form.line(
        "code",
        count(kernel.instructions().size(), "instruction", "instructions")
            + (kernel.language() == Kernel.Language.SASS
                ? " of SASS that ran; the trace shows no loops or load pairs"
                : " in " + count(kernel.blockStarts().size(), "basic block", "basic blocks")));
    form.line(
        "memory",
        "%s shared a block, %s local a thread"
            .formatted(
                count(resources.sharedBytes(), "byte", "bytes"),
                count(resources.localBytes(), "byte", "bytes")));
    int most = design.sm().maxThreadRegisters();
    boolean lowered = !resources.registersStated() && resources.registers() > most;
    form.line(
        "registers",
        "%s a thread (%s)%s"
            .formatted(
                resources.registers(),
                provenance,
                lowered ? ", lowered to the " + most + " that " + machine + " allows" : ""));
    occupancy(form, kernel, threads, resources);
    kernel.loops().forEach(loop -> loop(form, kernel, loop));
  }

  private void occupancy(Form form, Kernel kernel, long threads, Resources resources) {
    Occupancy fit;
    try {
      fit = Occupancy.of(design, kernel.name(), threads, resources);
    } catch (BadInputException e) {
      form.line("occupancy", "none: " + e.getMessage());
      return;
    }
    int slots = design.sm().maxWarps();
    String limit =
        switch (fit.limit()) {
          case WARPS -> "warp slots";
          case BLOCKS -> "block slots";
          case REGISTERS -> "registers";
          case SHARED_MEMORY -> "shared memory";
        };
    form.line(
        "occupancy",
        "%s on %s: %s of %s, %s of %s warps; limited by %s"
            .formatted(
                percent((double) fit.warps() / slots),
                machine,
                count(fit.blocks(), "block", "blocks"),
                count(threads, "thread", "threads"),
                fit.warps(),
                slots,
                limit));
    form.line(
        "spare",
        count(fit.allowedRegisters() - fit.registers(), "register", "registers") + " a thread");
  }

  private static void loop(Form form, Kernel kernel, Loop loop) {
    List<Origin> body = body(kernel, loop).stream().map(Instruction::origin).toList();
    String text =
        "depth %s, PTX %s".formatted(loop.depth(), span(body.stream().mapToInt(Origin::ptxLine)));
    int file =
        body.stream().mapToInt(Origin::sourceFile).filter(f -> f >= 0).findFirst().orElse(-1);
    if (file >= 0) {
      IntStream lines =
          body.stream().filter(origin -> origin.sourceFile() == file).mapToInt(Origin::sourceLine);
      text += ", " + kernel.sourceFiles().get(file) + " " + span(lines);
    }
    form.line("loop", text);
    LoadPairs verdict = loop.loadPairs();
    if (verdict.pairs().isEmpty()) {
      form.line("load pairs", "none: " + verdict.whyNone());
    }
    for (LoadPair pair : verdict.pairs()) {
      TargetLoad tail = pair.tail();
      form.line(
          "load pair",
          "head %s, %s"
              .formatted(
                  where(kernel, pair.head()),
                  tail == null ? "no tail" : "tail " + where(kernel, tail)));
    }
  }

  private static String where(Kernel kernel, TargetLoad load) {
    Instruction instruction = kernel.instructions().get(load.pc());
    return "%s at PTX line %s".formatted(instruction.opcode(), instruction.origin().ptxLine());
  }

  /** A compiler may lay out a loop with its head after its latch. */
  private static List<Instruction> body(Kernel kernel, Loop loop) {
    int first = Math.min(loop.head(), loop.latch());
    int last = Math.max(loop.head(), loop.latch());
    if (loop.latch() < loop.head()) {
      // Take in the latch's block, and the code from the head to the last branch back into it.
      first = kernel.blockStarts().stream().filter(s -> s <= loop.latch()).reduce(0, Math::max);
      for (int pc = last; pc < kernel.instructions().size(); pc++) {
        int target = kernel.instructions().get(pc).target();
        last = target >= first && target <= loop.latch() ? pc : last;
      }
    }
    return kernel.instructions().subList(first, last + 1);
  }

  private static String span(IntStream lines) {
    IntSummaryStatistics range = lines.summaryStatistics();
    return range.getMin() == range.getMax()
        ? "line " + range.getMin()
        : "lines " + range.getMin() + "-" + range.getMax();
  }
}
