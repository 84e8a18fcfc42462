package dev.margay.studies.internal;

import static dev.margay.studies.internal.result.Figures.count;
import static dev.margay.studies.internal.result.Figures.whole;

import dev.margay.engine.BadInputException;
import dev.margay.traces.internal.accelsim.AccelSimWriter;
import dev.margay.traces.internal.store.ReplayableTrace;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The {@code export} command.
 *
 * @param compressed whether to write xz files
 */
public record Export(Path source, Selection selection, Path folder, boolean compressed) {
  /** Writes the folder and says what it holds. If interrupted, it writes and says nothing. */
  public Optional<String> toAccelSim(Consumer<String> warnings, BooleanSupplier interrupted) {
    ReplayableTrace trace = Traces.open(source, warnings);
    if (trace.headings().isEmpty()) {
      throw new BadInputException(source + " has no launches to export");
    }
    Destinations.checkApart("-o", folder, List.of(source.toString()));
    try (AccelSimWriter writer = new AccelSimWriter(folder, compressed, warnings)) {
      for (int place : selection.choose(trace, source.toString(), interrupted)) {
        if (!writer.add(trace.open(place), interrupted)) {
          return Optional.empty();
        }
      }
      if (interrupted.getAsBoolean()) {
        return Optional.empty();
      }
      AccelSimWriter.Totals totals = writer.commit();
      return Optional.of(
          "%s: %s, with %s warp and %s thread instructions"
              .formatted(
                  folder,
                  count(totals.launches(), "launch", "launches"),
                  whole(totals.warpInstructions()),
                  whole(totals.threadInstructions())));
    }
  }
}
