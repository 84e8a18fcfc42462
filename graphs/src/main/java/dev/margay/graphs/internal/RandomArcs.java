package dev.margay.graphs.internal;

/** The random graph models. Integer arithmetic only, so every JVM draws the same arcs. */
final class RandomArcs {
  /** Graph500's quadrant probabilities are 0.57, 0.19, 0.19 and 0.05. */
  static final int GRAPH500_PERCENT = 57;

  private RandomArcs() {}

  static void rmat(ArcList arcs, int vertices, int degree, SplitMix random) {
    rmat(arcs, vertices, degree, GRAPH500_PERCENT, random);
  }

  /**
   * R-MAT edges, {@code percent} of them in the first quadrant and a third of that in each of the
   * next two. The labels are permuted, or the hubs would all sit at the lowest ids.
   */
  static void rmat(ArcList arcs, int vertices, int degree, long percent, SplitMix random) {
    // The probabilities, summed, in 32 bits.
    long a = ((3 * percent) << 32) / 300;
    long ab = ((4 * percent) << 32) / 300;
    long abc = ((5 * percent) << 32) / 300;
    int scale = Integer.numberOfTrailingZeros(vertices);
    int[] labels = random.permutation(vertices);
    for (int edge = vertices * degree / 2; edge > 0; edge--) {
      int from = 0;
      int to = 0;
      long bits = 0;
      for (int level = 0; level < scale; level++) {
        bits = level % 2 == 0 ? random.next() : bits >>> 32;
        long draw = bits & 0xFFFFFFFFL;
        // Sign bits stand in for comparisons, which no branch predictor could learn.
        int lowerHalf = (int) ((ab - draw) >>> 63);
        from = from << 1 | lowerHalf;
        to = to << 1 | ((int) (((a - draw) ^ (abc - draw)) >>> 63) ^ lowerHalf);
      }
      arcs.add(from, to);
    }
    arcs.relabel(vertex -> labels[vertex]);
  }

  /** Edges whose two ends are drawn uniformly. */
  static void uniform(ArcList arcs, int vertices, int degree, SplitMix random) {
    for (int edge = vertices * degree / 2; edge > 0; edge--) {
      arcs.add(random.below(vertices), random.below(vertices));
    }
  }

  /** Edges drawn uniformly between the lower half of the vertices and the upper. */
  static void bipartite(ArcList arcs, int vertices, int degree, SplitMix random) {
    int left = vertices / 2;
    for (int edge = vertices * degree / 2; edge > 0; edge--) {
      arcs.add(random.below(left), left + random.below(vertices - left));
    }
  }

  /** Exactly {@code degree} arcs from each vertex to distinct others, by Floyd's sampling. */
  static void regular(ArcList arcs, int vertices, int degree, SplitMix random) {
    int others = vertices - 1;
    int[] takenBy = new int[others];
    for (int vertex = 0; vertex < vertices; vertex++) {
      int mark = vertex + 1;
      for (int last = others - degree; last < others; last++) {
        int drawn = random.below(last + 1);
        int other = takenBy[drawn] == mark ? last : drawn;
        takenBy[other] = mark;
        arcs.add(vertex, other < vertex ? other : other + 1);
      }
    }
  }
}
