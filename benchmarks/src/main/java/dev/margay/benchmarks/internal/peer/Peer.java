package dev.margay.benchmarks.internal.peer;

import dev.margay.benchmarks.internal.Child;
import dev.margay.engine.internal.UserFiles;
import dev.margay.traces.internal.accelsim.AccelSimWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Accel-Sim, as the user has built and configured it.
 *
 * @param kept the folder of its outputs, each named by a hash of all that went into it
 */
record Peer(Path executable, Path config, Path kept) {
  private static final int HASH_BYTES = 8;

  /** Exports the launch to {@code scratch} and runs it, unless just that run has been kept. */
  PeerOutput run(Sample sample, Path scratch) throws IOException, InterruptedException {
    Path folder = scratch.resolve(sample.name() + "-accel-sim");
    Consumer<String> warnings = warning -> System.err.println(sample.name() + ": " + warning);
    AccelSimWriter.Totals exported;
    try (AccelSimWriter writer = new AccelSimWriter(folder, false, warnings)) {
      writer.add(sample.open(), () -> false);
      exported = writer.commit();
    }
    Path list = folder.resolve("kernelslist.g");
    List<Path> inputs = List.of(executable, config, list, folder.resolve("kernel-1.traceg"));
    Path file = kept.resolve(sample.name() + "-" + hash(inputs) + ".txt");
    if (Files.exists(file)) {
      System.err.println(sample.name() + ": the peer's figures and time are those of " + file);
      return new PeerOutput(file.toString(), UserFiles.readText(file)).checked(exported);
    }
    Child child =
        Child.run(
            folder,
            Map.of(),
            List.of(
                executable.toString(), "-config", config.toString(), "-trace", list.toString()));
    String text =
        child.output() + "\n" + PeerOutput.SECONDS + " = " + child.processorSeconds() + "\n";
    PeerOutput output = new PeerOutput("the output of " + executable, text).checked(exported);
    UserFiles.writeText(file, out -> out.write(text));
    return output;
  }

  private static String hash(List<Path> files) throws IOException {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (Path file : files) {
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
          in.transferTo(OutputStream.nullOutputStream());
        }
      }
      return HexFormat.of().formatHex(digest.digest(), 0, HASH_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
