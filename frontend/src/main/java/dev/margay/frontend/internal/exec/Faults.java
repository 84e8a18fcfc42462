package dev.margay.frontend.internal.exec;

import dev.margay.traces.internal.Instruction;
import dev.margay.traces.internal.Kernel;
import dev.margay.traces.internal.Origin;
import java.util.List;

/** Says where a fault happened. */
final class Faults {
  private static final int MOST_CALLS = 8;

  private Faults() {}

  /** The lines that follow a fault's own: kernel, block, first thread of {@code lanes}, source. */
  static String place(Warp warp, int lanes) {
    Kernel kernel = warp.grid.program.kernel();
    Instruction instruction = kernel.instructions().get(warp.pc);
    int lane = Integer.numberOfTrailingZeros(lanes);
    StringBuilder place = new StringBuilder();
    place.append(
        "\n  in kernel %s (launch %d), block (%s), thread (%s)\n  at %s:%d: %s"
            .formatted(
                kernel.name(),
                warp.grid.launch.index(),
                warp.grid.launch.grid().coordinates(warp.block.number),
                warp.grid.launch.block().coordinates((long) warp.index * Warp.LANES + lane),
                kernel.ptxFile(),
                instruction.origin().ptxLine(),
                instruction.opcode()));
    if (instruction.origin().sourceFile() >= 0) {
      place.append("\n  from ").append(source(kernel, instruction.origin()));
    }
    List<Link> calls = warp.hasStacks() ? warp.stacks().links(lane) : List.of();
    int hidden = Math.max(0, calls.size() - MOST_CALLS);
    for (int i = calls.size() - 1; i >= hidden; i--) {
      Origin call = kernel.instructions().get(calls.get(i).callPc).origin();
      place.append("\n  called at ").append(kernel.ptxFile()).append(':').append(call.ptxLine());
      place.append(call.sourceFile() < 0 ? "" : ", from " + source(kernel, call));
    }
    return place + (hidden == 0 ? "" : "\n  inside " + hidden + " more calls");
  }

  private static String source(Kernel kernel, Origin origin) {
    return kernel.sourceFiles().get(origin.sourceFile()) + ":" + origin.sourceLine();
  }
}
