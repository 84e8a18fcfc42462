package dev.margay.graphs.internal.write;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.Names;
import dev.margay.engine.internal.UserFiles;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.graphs.internal.Symmetry;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a graph in another format, whole or not at all. */
public final class Conversion {
  /**
   * What was written.
   *
   * @param notes what the format could not hold, or made up
   */
  public record Written(String format, int vertices, int arcs, List<String> notes) {}

  private final GraphSpec spec;
  private final Path file;
  private final OutputFormat format;
  private final Compression compression;

  /** The format and the compression go by the file's name where they are null. */
  public Conversion(GraphSpec spec, Path file, @Nullable String format, @Nullable String compress) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    Compression byName = Compression.ofFile(name);
    this.spec = spec;
    this.file = file;
    this.compression = compress == null ? byName : Compression.named(compress);
    this.format =
        format == null
            ? OutputFormat.ofFile(byName.withoutExtension(name))
            : OutputFormat.named(format.toLowerCase(Locale.ROOT));
  }

  public Written run() {
    UserFiles.checkWritable(file);
    spec.file().ifPresent(this::refuseToReplace);
    Graph graph = spec.load();
    boolean wanted =
        graph.hasOwnWeights()
            || (!spec.keepsWeights() && !spec.weights().equals("none"))
            || file.toString().matches("(?i).*\\.wel(\\.\\w+)?");
    boolean weighted = wanted || format.needsWeights();
    WeightRange weights = weighted ? WeightRange.of(graph) : WeightRange.NONE;
    refuseWeights(weights);
    refuseShape(graph);
    UserFiles.write(file, raw -> write(graph, weighted, weights, raw));
    List<String> notes = losses(graph);
    if (weighted && !wanted) {
      notes.add(Names.of(format) + " needs weights, so seeded ones from 1 to 100 were written");
    }
    int vertices = graph.vertices() - (format.isList() ? graph.isolatedVertices() : 0);
    return new Written(Names.of(format), vertices, graph.arcs(), notes);
  }

  private void write(Graph graph, boolean weighted, WeightRange weights, OutputStream raw)
      throws IOException {
    try (OutputStream out =
        compression.around(new BufferedOutputStream(CloseShieldOutputStream.wrap(raw), 1 << 16))) {
      if (format == OutputFormat.GALOIS) {
        GaloisWriter.write(graph, weighted, out);
      } else {
        new TextWriter(graph, weighted, out).write(format, weights);
      }
    }
  }

  private void refuseToReplace(Path input) {
    try {
      if (Files.isRegularFile(input) && Files.exists(file) && Files.isSameFile(input, file)) {
        throw refusal("it is the graph that is being read; choose another name");
      }
    } catch (IOException e) {
      throw UserFiles.failure("read", input, e);
    }
  }

  private void refuseWeights(WeightRange weights) {
    if (Double.isNaN(weights.min())) {
      throw refusal("the weights are not real numbers; pass --weights none or --weights random");
    }
    int least = format == OutputFormat.METIS ? 1 : Integer.MIN_VALUE;
    if (!format.holdsFractions()
        && (!weights.whole() || weights.min() < least || weights.max() > Integer.MAX_VALUE)) {
      throw refusal(
          ("%s holds whole weights from %s to %s, and these are %s from %s to %s; write Matrix"
                  + " Market or CSV, or pass --weights none or --weights random")
              .formatted(
                  Names.of(format),
                  least,
                  Integer.MAX_VALUE,
                  weights.whole() ? "whole" : "fractions",
                  weights.min(),
                  weights.max()));
    }
  }

  private void refuseShape(Graph graph) {
    if (format.isList() && graph.arcs() == 0) {
      throw refusal("a list of arcs cannot hold a graph that has none; write Matrix Market");
    }
    if (format == OutputFormat.METIS) {
      Symmetry.firstUnmatched(graph)
          .ifPresent(
              arc -> {
                throw refusal(
                    ("METIS holds undirected graphs, and the arc from %s to %s has no reverse of"
                            + " the same weight; pass --undirected")
                        .formatted(graph.id(arc.from()), graph.id(arc.to())));
              });
    }
  }

  private List<String> losses(Graph graph) {
    List<String> notes = new ArrayList<>();
    Graph.Dropped dropped = graph.dropped();
    if (dropped.selfLoops() + dropped.parallelArcs() > 0) {
      notes.add(
          "%s self loops and %s parallel arcs were dropped"
              .formatted(dropped.selfLoops(), dropped.parallelArcs()));
    }
    int first = format.firstId();
    int last = first + graph.vertices() - 1;
    int isolated = format.isList() ? graph.isolatedVertices() : 0;
    if (isolated > 0) {
      notes.add(
          "a list of arcs cannot hold the %s isolated vertices; Matrix Market keeps them"
              .formatted(isolated));
    }
    if (!format.isList() && (graph.id(0) != first || graph.id(graph.vertices() - 1) != last)) {
      notes.add(
          "%s cannot hold the ids; the vertices are now %s to %s, in the same order"
              .formatted(Names.of(format), first, last));
    }
    return notes;
  }

  private BadInputException refusal(String why) {
    return new BadInputException("cannot write " + file + ": " + why);
  }
}
