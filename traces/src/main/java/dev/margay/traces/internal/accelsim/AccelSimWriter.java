package dev.margay.traces.internal.accelsim;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.UserFiles;
import dev.margay.traces.internal.BlockTrace;
import dev.margay.traces.internal.LaunchTrace;
import dev.margay.traces.internal.Region;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.commons.io.file.PathUtils;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Writes a folder for Accel-Sim. It grows under a hidden name, and appears whole or not at all. */
public final class AccelSimWriter implements AutoCloseable {
  /** The higher presets are several times slower. */
  private static final int XZ_PRESET = 1;

  /** What has been written, as Accel-Sim will count it. */
  public record Totals(int launches, long warpInstructions, long threadInstructions) {}

  private final Path folder;
  private final Path target;
  private final Path staging;
  private final boolean compressed;
  private final Consumer<String> warnings;
  private final Set<String> warned = new HashSet<>();
  private final Set<Region> copied = new HashSet<>();
  private final StringBuilder list = new StringBuilder();
  private Totals totals = new Totals(0, 0, 0);

  /**
   * Refuses a {@code folder} that holds anything: a trace there may be a real GPU's.
   *
   * @param warnings hears, once each, of what the format cannot say
   */
  public AccelSimWriter(Path folder, boolean compressed, Consumer<String> warnings) {
    this.folder = folder;
    this.compressed = compressed;
    this.warnings = warnings;
    try {
      boolean exists = Files.exists(folder, LinkOption.NOFOLLOW_LINKS);
      if (exists && !(Files.isDirectory(folder) && PathUtils.isEmptyDirectory(folder))) {
        throw new BadInputException(
            "cannot export to %s: it exists and is not an empty folder; choose another name, or remove it"
                .formatted(folder));
      }
      target = exists ? folder.toRealPath() : folder.toAbsolutePath();
      Path parent = Objects.requireNonNull(target.getParent());
      if (!Files.isDirectory(parent)) {
        throw new BadInputException(
            "cannot export to %s: there is no folder %s; create it first"
                .formatted(folder, parent));
      }
      staging = Files.createDirectory(parent.resolve(".margay-" + UUID.randomUUID() + ".export"));
    } catch (IOException e) {
      throw UserFiles.failure("export to", folder, e);
    }
  }

  /** Writes the next launch, and returns whether it reached its end. */
  public boolean add(LaunchTrace trace, BooleanSupplier interrupted) {
    int id = totals.launches() + 1;
    String name = "kernel-" + id + (compressed ? ".traceg.xz" : ".traceg");
    try (OutputStream file = Files.newOutputStream(staging.resolve(name));
        OutputStream out = encoded(file)) {
      TextOutput text = new TextOutput(out);
      KernelWriter kernel = new KernelWriter(trace.launch(), text, this::warn);
      kernel.header(id);
      for (BlockTrace block = trace.nextBlock(); block != null; block = trace.nextBlock()) {
        if (interrupted.getAsBoolean()) {
          return false;
        }
        kernel.block(block);
      }
      text.flush();
      totals =
          new Totals(
              id,
              totals.warpInstructions() + kernel.warpInstructions,
              totals.threadInstructions() + kernel.threadInstructions);
    } catch (IOException e) {
      throw UserFiles.failure("export to", folder, e);
    } finally {
      trace.close();
    }
    for (Region region : trace.launch().regions()) {
      if (copied.add(region)) {
        list.append("%s,0x%016x,%s\n".formatted(KernelList.COPY, region.base(), region.bytes()));
      }
    }
    list.append(name).append('\n');
    return true;
  }

  private OutputStream encoded(OutputStream out) throws IOException {
    return compressed
        ? new XZOutputStream(out, new LZMA2Options(XZ_PRESET), BasicArrayCache.getInstance())
        : out;
  }

  private void warn(String text) {
    if (warned.add(text)) {
      warnings.accept(text);
    }
  }

  /** Gives the folder its name. The rename fails if files have appeared there meanwhile. */
  public Totals commit() {
    try {
      Files.writeString(staging.resolve(KernelList.NAME), list);
      Files.move(staging, target, StandardCopyOption.ATOMIC_MOVE);
      return totals;
    } catch (IOException e) {
      throw UserFiles.failure("export to", folder, e);
    }
  }

  /** Removes what was not committed. */
  @Override
  public void close() {
    try {
      if (Files.exists(staging)) {
        PathUtils.deleteDirectory(staging);
      }
    } catch (IOException e) {
      throw UserFiles.failure("remove", staging, e);
    }
  }
}
