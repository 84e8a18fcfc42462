package dev.margay.traces.internal.accelsim;

import static dev.margay.traces.internal.Launch.WARP_SIZE;

import dev.margay.traces.internal.BlockTrace;
import dev.margay.traces.internal.Dim3;
import dev.margay.traces.internal.Instruction;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.OpClass;
import dev.margay.traces.internal.Space;
import dev.margay.traces.internal.WarpTrace;
import dev.margay.traces.internal.accelsim.PascalCode.Form;
import dev.margay.traces.internal.stream.Layout;
import dev.margay.traces.internal.stream.WarpReader;
import java.io.IOException;
import java.util.function.Consumer;

/** Writes one launch as a kernel's file of tracer version 3, which every Accel-Sim reads. */
final class KernelWriter {
  /** Accel-Sim takes all from the shared window's base up to the local one's as shared. */
  private static final long SHARED_BASE = 0x7f00_0000_0000L;

  private static final long LOCAL_BASE = SHARED_BASE + Header.WINDOW_BYTES;

  /** Accel-Sim fetches this many bytes for an instruction, whatever the architecture. */
  private static final int INSTRUCTION_BYTES = 16;

  private static final String HEADER =
      """
      -kernel name = %s
      -kernel id = %s
      -grid dim = %s
      -block dim = %s
      -shmem = %s
      -nregs = %s
      -binary version = 61
      -cuda stream id = 0
      -shmem base_addr = 0x%016x
      -local mem base_addr = 0x%016x
      -nvbit version = none
      -accelsim tracer version = 3

      #traces format = PC mask destinations opcode sources width [mode addresses]

      """;

  private final Launch launch;
  private final TextOutput out;
  private final Consumer<String> warnings;
  private final Instruction[] code;
  private final PascalCode pascal;
  private final WarpReader reader;
  private final WarpReader ahead;
  private final Exits exits = new Exits();
  private final long[] addresses = new long[WARP_SIZE];
  private long blocks;
  long warpInstructions;
  long threadInstructions;

  KernelWriter(Launch launch, TextOutput out, Consumer<String> warnings) {
    this.launch = launch;
    this.out = out;
    this.warnings = warnings;
    code = launch.kernel().instructions().toArray(Instruction[]::new);
    pascal = new PascalCode(launch.kernel(), warnings);
    Layout layout = new Layout(launch.kernel());
    reader = new WarpReader(layout);
    ahead = new WarpReader(layout);
  }

  void header(int id) throws IOException {
    out.put(
        HEADER.formatted(
            launch.kernel().symbol().replaceAll("\\R", " "),
            id,
            extent(launch.grid()),
            extent(launch.block()),
            launch.resources().sharedBytes(),
            Math.max(1, launch.resources().registers()),
            SHARED_BASE,
            LOCAL_BASE));
  }

  private static String extent(Dim3 extent) {
    return "(%s,%s,%s)".formatted(extent.x(), extent.y(), extent.z());
  }

  void block(BlockTrace block) throws IOException {
    out.put(KernelText.BEGIN + "\n\nthread block = ");
    out.put(launch.grid().coordinates(blocks++)).put('\n');
    for (int warp = 0; warp < block.warps().size(); warp++) {
      long threads = Math.min(WARP_SIZE, launch.block().count() - (long) warp * WARP_SIZE);
      ahead.open(block.warps().get(warp));
      exits.find(ahead, code, -1 >>> (WARP_SIZE - threads));
      out.put("\nwarp = ").decimal(warp).put("\ninsts = ").decimal(exits.lines()).put('\n');
      warp(block.warps().get(warp));
    }
    out.put("\n" + KernelText.END + "\n\n");
  }

  private void warp(WarpTrace warp) throws IOException {
    reader.open(warp);
    long position = 0;
    for (int pc = reader.next(); pc != WarpReader.END; pc = reader.next()) {
      if (pc >= 0) {
        instruction(pc, position++);
        out.put('\n');
      }
    }
    if (exits.added() != 0) {
      warnings.accept("Accel-Sim needs an EXIT, so one is added to each warp that ends without");
      start(code.length, exits.added()).put("0 EXIT 0 0\n");
    }
  }

  private void instruction(int pc, long position) throws IOException {
    OpClass opClass = code[pc].opClass();
    if (opClass.hasAddresses()) {
      access(pc);
      return;
    }
    int leaving = opClass == OpClass.BRANCH ? exits.at(position) : 0;
    if (leaving != 0) {
      start(pc, leaving).put(pascal.text(pc, Form.EXIT));
    } else {
      boolean waits = opClass == OpClass.BARRIER && waits();
      start(pc, reader.mask()).put(pascal.text(pc, waits ? Form.WAIT : Form.PLAIN));
    }
  }

  /** A warp whose lanes reach a barrier by several paths waits only after the last. */
  private boolean waits() {
    ahead.copyFrom(reader);
    if (ahead.next() != WarpReader.ARRIVE) {
      return false;
    }
    boolean waits = ahead.next() == WarpReader.WAIT;
    if (!waits || ahead.barrier() != 0) {
      warnings.accept(
          "Accel-Sim has one barrier: each wait becomes one for the whole block, and bar.arrive"
              + " a NOP");
    }
    return waits;
  }

  private TextOutput start(int pc, int lanes) throws IOException {
    warpInstructions++;
    threadInstructions += Integer.bitCount(lanes);
    out.hex((long) pc * INSTRUCTION_BYTES, 4).put(' ');
    return out.hex(Integer.toUnsignedLong(lanes), 8).put(' ');
  }

  private void access(int pc) throws IOException {
    int lanes = reader.readAccess(addresses);
    Space space = code[pc].access().space();
    if (space == Space.GENERIC) {
      space = resolve(lanes);
    }
    start(pc, lanes).put(pascal.text(pc, Form.of(space == Space.NONE ? Space.GLOBAL : space)));
    int first = Integer.numberOfTrailingZeros(lanes);
    int others = lanes & (lanes - 1);
    long stride = others == 0 ? 0 : addresses[first + 1] - addresses[first];
    boolean strided = KernelText.isOneRun(lanes) && stride == (int) stride;
    for (int rest = others; rest != 0 && strided; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      strided = addresses[lane] - addresses[lane - 1] == stride;
    }
    long address = lanes == 0 ? 0 : addresses[first];
    out.put(' ').decimal(strided ? KernelText.STRIDE : KernelText.DELTAS);
    out.put(' ').put('0').put('x').hex(address, 1);
    if (strided) {
      out.put(' ').decimal(stride);
      return;
    }
    for (int rest = others; rest != 0; rest &= rest - 1) {
      long next = addresses[Integer.numberOfTrailingZeros(rest)];
      out.put(' ').decimal(next - address);
      address = next;
    }
  }

  /**
   * Names the space if the lanes agree on it, since Accel-Sim sends a generic atomic to L2 wherever
   * it points. Otherwise it moves the addresses into the header's windows.
   */
  private Space resolve(int lanes) {
    Space common =
        lanes == 0 ? Space.GLOBAL : Space.of(addresses[Integer.numberOfTrailingZeros(lanes)]);
    for (int rest = lanes; rest != 0; rest &= rest - 1) {
      if (Space.of(addresses[Integer.numberOfTrailingZeros(rest)]) != common) {
        common = Space.GENERIC;
      }
    }
    if (common == Space.GENERIC) {
      warnings.accept(
          "an access's lanes go to several spaces; Accel-Sim sends all to the first lane's");
    }
    for (int rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      Space space = common == Space.GENERIC ? Space.of(addresses[lane]) : Space.GLOBAL;
      long base = space == Space.SHARED ? SHARED_BASE : space == Space.LOCAL ? LOCAL_BASE : 0;
      addresses[lane] = base + Space.offsetOf(addresses[lane]);
    }
    return common;
  }
}
