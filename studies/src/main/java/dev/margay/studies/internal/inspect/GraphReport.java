package dev.margay.studies.internal.inspect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.graphs.internal.info.GraphInfo;
import dev.margay.studies.internal.Destinations;
import dev.margay.studies.internal.reproduce.strategies.Advice;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code margay graph info} gives: a graph's shape, and the search that should suit it. */
public final class GraphReport {
  private GraphReport() {}

  /** Prints the text, unless the JSON goes to {@code out} too. */
  public static void deliver(GraphSpec graph, @Nullable Path json, PrintWriter out) {
    boolean printsJson = Destinations.isPrinted(json);
    if (json != null && !printsJson) {
      Destinations.check("--json", json, List.of(graph.graph()));
    }
    GraphInfo info = GraphInfo.of(graph);
    if (!printsJson) {
      out.print(info.text(Advice.FITTED.sentences(info.shape())));
    }
    JsonNode facts = info.json().set("advice", Advice.FITTED.json(info.shape()));
    Destinations.write(json, writer -> writer.write(facts.toPrettyString() + "\n"), out);
  }
}
