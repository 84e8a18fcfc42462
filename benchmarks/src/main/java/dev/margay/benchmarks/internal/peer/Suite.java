package dev.margay.benchmarks.internal.peer;

import dev.margay.benchmarks.internal.Checkout;
import dev.margay.studies.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** The five workloads. Their sizes follow the search's, since the peer is slow. */
final class Suite {
  private static final String STREAM =
      """
      buffers.x = { type = "f32", count = %1$s }
      buffers.y = { type = "f32", count = %1$s }
      launch = [{ kernel = "saxpy", threads = %1$s, block = [256], args = [%1$s, 2.5, "x", "y"] }]
      """;
  private static final String ARITHMETIC =
      """
      buffers.out = { type = "f32", count = 1 }
      launch = [{ kernel = "chain", threads = %s, block = [256], args = ["out", 0.5, 6] }]
      """;

  private Suite() {}

  /** By name, in the order of the tables. Launch files go in {@code scratch}. */
  static Map<String, Workload> workloads(long vertices, Path scratch) throws IOException {

    Path stream =
        Checkout.launchFile(
            "saxpy", "examples/saxpy/saxpy.ptx", STREAM.formatted(2 * vertices), scratch);
    // At the default size this fills each SM's 1,536 threads once.
    Path arithmetic =
        Checkout.launchFile(
            "micro", Checkout.MICRO_PTX, ARITHMETIC.formatted(3 * vertices / 32), scratch);
    Map<String, Workload> all = new LinkedHashMap<>();
    all.put("bfs", onGraph("bfs:topology", vertices));
    all.put("sssp", onGraph("sssp:topology", vertices / 4));
    all.put("coloring", onGraph("coloring:topology", vertices / 8));
    all.put("stream", Workload.of(stream.toString()));

    all.put("arithmetic", Workload.of(arithmetic.toString()));
    return all;
  }

  private static Workload onGraph(String name, long vertices) {
    return Workload.of(name).graph("uniform:" + vertices + ",degree=5");
  }
}
