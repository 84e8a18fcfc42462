package dev.margay.studies.internal;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.UserFiles;
import dev.margay.engine.internal.stats.Timeline;
import dev.margay.gpucore.internal.profile.Profile;
import dev.margay.graphs.internal.answer.VertexValues;
import dev.margay.studies.internal.result.ProfileText;
import dev.margay.studies.internal.result.Result;
import dev.margay.studies.internal.result.ResultJson;
import dev.margay.studies.internal.result.Summary;
import dev.margay.studies.internal.timeline.TimelineFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a result goes, besides its summary.
 *
 * @param json {@code -} is standard output, and the summary then goes to standard error
 */
public record Outputs(@Nullable Path json, @Nullable Path values, Instruments instruments) {
  /**
   * Refuses now what could not be written later, and what would overwrite something in use.
   *
   * @param inUse the other files and trace folders that the command names
   */
  public void check(List<String> inUse) {
    if (json != null && !Destinations.isPrinted(json)) {
      Destinations.check("--json", json, inUse);
    }
    if (values != null) {
      Destinations.check("--values", values, inUse);
      if (json != null && Destinations.areSame(json, values)) {
        throw new BadInputException("--json and --values both name " + json + "; give each a file");
      }
    }
    Path timeline = instruments.timelineFile;
    if (timeline != null) {
      if (timeline.toString().equals("-")) {
        throw new BadInputException("--timeline cannot be standard output; give it a file");
      }
      Stream<String> others = Stream.of(json, values).filter(Objects::nonNull).map(String::valueOf);
      Destinations.check("--timeline", timeline, Stream.concat(inUse.stream(), others).toList());
    }
  }

  /** The stream for what people read: the summary, and before it what kernels print. */
  public PrintWriter reader(PrintWriter out, PrintWriter err) {
    return Destinations.isPrinted(json) ? err : out;
  }

  /** Prints the summary on {@code reader} first, so that a full disk does not lose that too. */
  public void deliver(Result result, PrintWriter reader, PrintWriter out, PrintWriter err) {
    reader.print(Summary.of(result));
    Profile profile = instruments.probes.profile();
    if (profile != null) {
      reader.print(ProfileText.of(profile));
    }
    reader.flush();
    Destinations.write(json, writer -> ResultJson.write(result, profile, writer), out);
    VertexValues answer = result.subject().answer().values();
    if (values != null && answer != null) {
      answer.write(values);
    } else if (values != null) {
      err.println("margay: there is no answer yet, so " + values + " was not written");
    }
    Timeline timeline = instruments.probes.timeline();
    if (timeline != null && instruments.timelineFile != null) {
      UserFiles.writeText(
          instruments.timelineFile, writer -> TimelineFile.write(result, timeline, writer));
    }
  }
}
