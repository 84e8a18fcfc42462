package dev.margay.frontend.internal.launchfile;

import dev.margay.engine.internal.Entry;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.answer.Input;
import java.util.List;

/** A number, or {@code "vertices"} or {@code "arcs"}, which the graph decides. */
record Count(Entry entry) {
  static final List<String> WORDS = List.of("vertices", "arcs");

  static Count read(Entry entry, long least) {
    if (entry.node().isTextual()) {
      entry.oneOf(WORDS);
    } else if (entry.isPresent()) {
      entry.whole(least, Integer.MAX_VALUE);
    } else {
      throw entry.expected("a number, \"vertices\" or \"arcs\"");
    }
    return new Count(entry);
  }

  boolean needsGraph() {
    return entry.node().isTextual();
  }

  int of(Input input) {
    if (!needsGraph()) {
      return entry.node().intValue();
    }
    Graph graph = entry.blame(input::graph);
    return entry.text().equals("vertices") ? graph.vertices() : graph.arcs();
  }
}
