package dev.margay.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files of the checkout that benchmarks use. */
public final class Checkout {
  /** The kernels whose cycles can be worked out on paper. */
  public static final String MICRO_PTX = "studies/src/test/resources/microbenchmarks/micro.ptx";

  private Checkout() {}

  static Path file(String name) {
    return Path.of(System.getProperty("margay.root", "."), name).toAbsolutePath();
  }

  /** Writes a launch file in {@code folder}, whose source is a copy of {@code ptx}. */
  public static Path launchFile(String name, String ptx, String launches, Path folder)
      throws IOException {
    Files.copy(file(ptx), folder.resolve(name + ".ptx"));
    return Files.writeString(
        folder.resolve(name + ".toml"), "source = '" + name + ".ptx'\n" + launches);
  }
}
