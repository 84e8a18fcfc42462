package dev.margay.kernels.internal;

import dev.margay.graphs.internal.SplitMix;

/** The random values that colouring and Luby's algorithm draw on the host. No two are equal. */
final class Priorities {
  private static final long SEED = 1;

  private Priorities() {}

  /** A shuffle of the numbers below {@code vertices}. */
  static int[] draw(int vertices) {
    return new SplitMix(SEED).permutation(vertices);
  }
}
