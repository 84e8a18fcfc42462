package dev.margay.graphs.internal.write;

import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.Symmetry;
import java.io.IOException;
import java.io.OutputStream;
import java.util.OptionalLong;
import java.util.function.IntToLongFunction;

/** Writes the text formats. */
final class TextWriter {
  private final Graph graph;
  private final boolean weighted;
  private final TextOut out;

  TextWriter(Graph graph, boolean weighted, OutputStream stream) {
    this.graph = graph;
    this.weighted = weighted;
    this.out = new TextOut(stream);
  }

  void write(OutputFormat format, WeightRange weights) throws IOException {
    switch (format) {
      case EDGE_LIST -> snap();
      case GAP -> arcs("", ' ', graph::id, false);
      case CSV -> table(',');
      case TSV -> table('\t');
      case MATRIX_MARKET -> matrixMarket(weights.whole());
      case DIMACS -> dimacs();
      case METIS -> metis();
      case RODINIA -> rodinia();
      case GALOIS -> throw new IllegalArgumentException("Galois's format is not text");
    }
    out.flush();
  }

  private void snap() throws IOException {
    int listed = graph.vertices() - graph.isolatedVertices();
    out.text("# Nodes: " + listed + " Edges: " + graph.arcs() + "\n");
    arcs("", '\t', graph::id, false);
  }

  private void table(char separator) throws IOException {
    out.text("source" + separator + "target" + (weighted ? separator + "weight\n" : "\n"));
    arcs("", separator, graph::id, false);
  }

  private void matrixMarket(boolean whole) throws IOException {
    boolean symmetric = Symmetry.firstUnmatched(graph).isEmpty();
    out.text("%%MatrixMarket matrix coordinate ")
        .text(!weighted ? "pattern" : whole ? "integer" : "real")
        .text(symmetric ? " symmetric\n" : " general\n");
    int entries = symmetric ? graph.arcs() / 2 : graph.arcs();
    out.text(graph.vertices() + " " + graph.vertices() + " " + entries + "\n");
    arcs("", ' ', vertex -> vertex + 1L, symmetric);
  }

  private void dimacs() throws IOException {
    out.text("p sp " + graph.vertices() + " " + graph.arcs() + "\n");
    arcs("a ", ' ', vertex -> vertex + 1L, false);
  }

  private void arcs(String prefix, char separator, IntToLongFunction id, boolean lowerTriangle)
      throws IOException {
    int[] offsets = graph.offsets();
    for (int from = 0; from < graph.vertices(); from++) {
      for (int arc = offsets[from]; arc < offsets[from + 1]; arc++) {
        int to = graph.edges()[arc];
        if (lowerTriangle && to > from) {
          break;
        }
        out.text(prefix).whole(id.applyAsLong(from)).put(separator).whole(id.applyAsLong(to));
        if (weighted) {
          out.put(separator).real(graph.realWeight(arc, from));
        }
        out.put('\n');
      }
    }
  }

  /** The comment keeps a graph whose degrees are all two from looking like an edge list. */
  private void metis() throws IOException {
    out.text("% METIS graph\n" + graph.vertices() + " " + graph.arcs() / 2);
    out.text(weighted ? " 1\n" : "\n");
    int[] offsets = graph.offsets();
    for (int from = 0; from < graph.vertices(); from++) {
      for (int arc = offsets[from]; arc < offsets[from + 1]; arc++) {
        if (arc > offsets[from]) {
          out.put(' ');
        }
        out.whole(graph.edges()[arc] + 1L);
        if (weighted) {
          out.put(' ').real(graph.realWeight(arc, from));
        }
      }
      out.put('\n');
    }
  }

  private void rodinia() throws IOException {
    int[] offsets = graph.offsets();
    out.whole(graph.vertices()).put('\n');
    for (int vertex = 0; vertex < graph.vertices(); vertex++) {
      out.whole(offsets[vertex]).put(' ').whole(graph.degree(vertex)).put('\n');
    }
    out.text("\n" + graph.source(OptionalLong.empty()) + "\n\n" + graph.arcs() + "\n");
    for (int from = 0; from < graph.vertices(); from++) {
      for (int arc = offsets[from]; arc < offsets[from + 1]; arc++) {
        out.whole(graph.edges()[arc]).put(' ').real(graph.realWeight(arc, from)).put('\n');
      }
    }
  }
}
