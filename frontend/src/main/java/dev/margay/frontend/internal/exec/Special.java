package dev.margay.frontend.internal.exec;

import dev.margay.traces.internal.Dim3;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The special registers whose value is fixed for the life of a thread. */
public enum Special {
  TID_X,
  TID_Y,
  TID_Z,
  LANEID,
  WARPID,
  LANEMASK_EQ,
  LANEMASK_LT,
  LANEMASK_LE,
  LANEMASK_GT,
  LANEMASK_GE,
  CTAID_X,
  CTAID_Y,
  CTAID_Z,
  SMID,
  NTID_X,
  NTID_Y,
  NTID_Z,
  NCTAID_X,
  NCTAID_Y,
  NCTAID_Z,
  NWARPID,
  NSMID,
  GRIDID,
  DYNAMIC_SMEM_SIZE,
  TOTAL_SMEM_SIZE,
  /** With the next, the high and low halves of the address of the grid's barrier. */
  ENVREG1,
  ENVREG2;

  private static final Map<String, Special> BY_NAME = new HashMap<>();

  static {
    for (Special special : values()) {
      String spelling = "%" + special.name().toLowerCase(Locale.ROOT);
      BY_NAME.put(spelling.replaceFirst("_([xyz])$", ".$1"), special);
    }
  }

  /** The register that PTX spells {@code name}, such as {@code %tid.x}. */
  public static @Nullable Special named(String name) {
    return BY_NAME.get(name);
  }

  /** Whether all threads of a launch see one value. */
  public boolean isLaunchConstant() {
    return compareTo(NTID_X) >= 0;
  }

  boolean variesByBlock() {
    return compareTo(CTAID_X) >= 0 && !isLaunchConstant();
  }

  long value(Grid grid, long block, int sm, int thread) {
    Dim3 threads = grid.launch.block();
    Dim3 blocks = grid.launch.grid();
    long bit = 1L << (thread % Warp.LANES);
    return switch (this) {
      case TID_X -> thread % threads.x();
      case TID_Y -> thread / threads.x() % threads.y();
      case TID_Z -> thread / threads.x() / threads.y();
      case LANEID -> thread % Warp.LANES;
      case WARPID -> thread / Warp.LANES;
      case LANEMASK_EQ -> bit;
      case LANEMASK_LT -> bit - 1;
      case LANEMASK_LE -> 2 * bit - 1;
      case LANEMASK_GT -> -2 * bit;
      case LANEMASK_GE -> -bit;
      case CTAID_X -> block % blocks.x();
      case CTAID_Y -> block / blocks.x() % blocks.y();
      case CTAID_Z -> block / blocks.x() / blocks.y();
      case SMID -> sm;
      case NTID_X -> threads.x();
      case NTID_Y -> threads.y();
      case NTID_Z -> threads.z();
      case NCTAID_X -> blocks.x();
      case NCTAID_Y -> blocks.y();
      case NCTAID_Z -> blocks.z();
      case NWARPID -> Grid.THREADS_PER_SM / Warp.LANES;
      case NSMID -> Grid.SMS;
      case ENVREG1 -> grid.gridBarrierAddress() >>> Integer.SIZE;
      case ENVREG2 -> grid.gridBarrierAddress() & Word.MASK;
      case GRIDID -> grid.launch.index();
      case DYNAMIC_SMEM_SIZE -> grid.launch.resources().sharedBytes() - grid.program.sharedBytes();
      case TOTAL_SMEM_SIZE -> grid.launch.resources().sharedBytes();
    };
  }
}
