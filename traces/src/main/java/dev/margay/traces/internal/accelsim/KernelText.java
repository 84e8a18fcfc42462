package dev.margay.traces.internal.accelsim;

import static dev.margay.traces.internal.Launch.WARP_SIZE;

import dev.margay.engine.BadInputException;
import dev.margay.traces.internal.Space;
import java.nio.file.Path;

/** One pass over a kernel's file: block by block, warp by warp, instruction by instruction. */
final class KernelText implements AutoCloseable {
  static final String BEGIN = "#BEGIN_TB";
  static final String END = "#END_TB";

  // The address modes.
  static final int LIST = 0;
  static final int STRIDE = 1;
  static final int DELTAS = 2;

  private static final int FIRST_VERSION_WITH_IMMEDIATES = 4;

  final Header header;
  final Code code = new Code();
  private final Lines lines;
  private long blocks;
  private int mask;

  KernelText(Path file) {
    lines = new Lines(file);
    try {
      header = Header.read(lines);
    } catch (BadInputException e) {
      lines.close();
      throw e;
    }
  }

  /** Enters the next block, if there is one. */
  boolean beginBlock() {
    boolean more = blocks == 0 || lines.next();
    if (more != (blocks < header.grid().count())) {
      throw error(
          more
              ? "the file goes on after the last of the grid's " + blocks + " thread blocks"
              : "the file ends after %s of the grid's %s thread blocks; copy or trace it again"
                  .formatted(blocks, header.grid().count()));
    }
    if (more) {
      require(BEGIN);
      advance();
      require("thread block = " + header.grid().coordinates(blocks++));
    }
    return more;
  }

  void endBlock() {
    advance();
    require(END);
  }

  /** Enters this warp, which must be the next, and returns how many instructions it has. */
  long beginWarp(int warp) {
    advance();
    require("warp = " + warp);
    advance();
    String line = squeezed(lines.rest());
    String count = line.substring(line.indexOf('=') + 1);
    if (!line.startsWith("insts=")
        || count.isEmpty()
        || count.length() > 18
        || !count.chars().allMatch(c -> c >= '0' && c <= '9')) {
      throw lines.expected("'insts = ' and a number");
    }
    return Long.parseLong(count);
  }

  private void require(String line) {
    String found = lines.rest();
    if (!found.equals(line) && !squeezed(found).equalsIgnoreCase(squeezed(line))) {
      throw lines.expected("'" + line + "'");
    }
  }

  private static String squeezed(String text) {
    return text.replace(" ", "").replace("\t", "");
  }

  private void advance() {
    if (!lines.next()) {
      throw error("the file ends inside a thread block; copy or trace it again");
    }
  }

  /** Reads the next instruction, up to its addresses. */
  Code.Site instruction() {
    advance();
    if (!lines.atDigit()) {
      throw lines.expected("another instruction, by the warp's 'insts' line");
    }
    int sourceLine = header.hasLineNumbers() ? lines.count("a source line", Integer.MAX_VALUE) : 0;
    long pc = lines.hex("a PC");
    long lanes = lines.hex("a mask");
    if (lanes >>> WARP_SIZE != 0) {
      throw error("the mask has more than 32 lanes");
    }
    mask = (int) lanes;
    return code.read(lines, pc, sourceLine);
  }

  /** The lanes of the current instruction that are active and whose guard holds. */
  int mask() {
    return mask;
  }

  /** Reads the rest of the line. {@code addresses[lane]} is then as Margay's traces hold it. */
  void operands(Code.Site site, long[] addresses) {
    if (site.sass.listsAddresses()) {
      addresses(addresses);
      translate(site.space, addresses);
    }
    if (header.tracerVersion() >= FIRST_VERSION_WITH_IMMEDIATES && lines.hasWord()) {
      site.setImmediate(lines.signed("an immediate"));
    }
    if (lines.hasWord()) {
      throw lines.expected("the end of the line");
    }
  }

  private void addresses(long[] addresses) {
    int mode = lines.count("the address mode", DELTAS);
    long address = mode == LIST ? 0 : lines.hex("a base address");
    long stride = mode == STRIDE ? lines.signed("a stride") : 0;
    if (mode == STRIDE && !isOneRun(mask)) {
      throw error("a stride needs neighbouring lanes, and the mask has a gap; use mode 0 or 2");
    }
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      if (mode == LIST) {
        address = lines.hex("an address for each lane of the mask");
      } else if (rest != mask) {
        address += mode == STRIDE ? stride : lines.signed("a delta for each further lane");
      }
      addresses[Integer.numberOfTrailingZeros(rest)] = address;
    }
  }

  static boolean isOneRun(int lanes) {
    return ((lanes + Integer.lowestOneBit(lanes)) & lanes) == 0;
  }

  private void translate(Space space, long[] addresses) {
    if (space == Space.GENERIC && (header.sharedBase() == 0 || header.localBase() == 0)) {
      throw error(
          "a generic access needs the header's 'shmem base_addr' and 'local mem base_addr' to find"
              + " its space; trace the program again");
    }
    for (int rest = space == Space.NONE ? 0 : mask; rest != 0; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      long address = header.translate(space, addresses[lane]);
      if (address < 0) {
        throw error(
            "lane %s has the address 0x%x, which is outside the instruction's memory space"
                .formatted(lane, addresses[lane]));
      }
      addresses[lane] = address;
    }
  }

  BadInputException error(String message) {
    return lines.error(message);
  }

  @Override
  public void close() {
    lines.close();
  }
}
