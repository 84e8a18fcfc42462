package dev.margay.traces.internal;

import java.util.List;

/**
 * One launch of a kernel.
 *
 * @param index its place in the program, from 0
 * @param measured whether studies count it; a built-in workload counts only its main kernel
 * @param regions the allocations that exist at the launch, by ascending address
 */
public record Launch(
    int index,
    Kernel kernel,
    Dim3 grid,
    Dim3 block,
    Resources resources,
    boolean measured,
    List<Region> regions) {
  public static final int WARP_SIZE = 32;

  public Launch {
    regions = List.copyOf(regions);
  }

  /** The index of a region that overlaps the {@code bytes} from {@code address}, or -1. */
  public int regionAt(long address, int bytes) {
    int low = 0;
    int high = regions.size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      Region region = regions.get(middle);
      if (address + bytes <= region.base()) {
        high = middle - 1;
      } else if (address >= region.base() + region.bytes()) {
        low = middle + 1;
      } else {
        return middle;
      }
    }
    return -1;
  }

  public int warpsPerBlock() {
    return (int) ((block.count() + WARP_SIZE - 1) / WARP_SIZE);
  }
}
