package dev.margay.systems.internal.emu;

import dev.margay.engine.internal.Names;
import dev.margay.graphs.internal.Cut;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.Reference;
import dev.margay.graphs.internal.Undirected;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.graphs.internal.answer.Check;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.graphs.internal.answer.VertexValues;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.emu.passes.Races;
import dev.margay.systems.internal.emu.program.Interpreter;
import dev.margay.systems.internal.emu.program.Program;
import dev.margay.systems.internal.emu.program.State;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Each program with the graph that it runs on and the check of its answer. */
final class Workloads {
  static final List<Algorithm> ALL =
      List.of(
          Algorithm.BFS,
          Algorithm.SSSP,
          Algorithm.TRIANGLES,
          new Algorithm(
              "conductance", "conductance of the cut round the lower half of the ids", false));

  private static final List<Program> ORIGINALS =
      List.of(Originals.BFS, Originals.SSSP, Originals.TRIANGLES, Originals.CONDUCTANCE);

  record Workload(Program program, Graph graph, int source, Function<State, Answer> check) {}

  private Workloads() {}

  static Program original(String name) {
    List<String> names = ORIGINALS.stream().map(Program::name).toList();
    if (!names.contains(name)) {
      throw Names.unknown("workload of emu", name, names);
    }
    return ORIGINALS.get(names.indexOf(name));
  }

  static Workload builtIn(String name, Input input) {
    boolean directed = name.equals("bfs") || name.equals("sssp");
    Graph graph = directed ? input.graph() : Undirected.of(input.graph());
    int source = input.source();
    Check check = new Check(name, graph);
    Function<State, Answer> checker =
        switch (name) {
          case "bfs" -> state -> check.levels(labels(state.property("level")), source);
          case "sssp" -> {
            int[] expected = check.expectedDistances(source);
            yield state -> check.distances(labels(state.property("distance")), expected);
          }
          case "triangles" ->
              state -> check.triangles(state.property("tc"), state.scalar("tc_count"));
          default -> state -> conductance(state, check);
        };
    return new Workload(original(name), graph, source, checker);
  }

  /**
   * A label that is neither a valid one nor {@link Originals#FAR} becomes one that is never right.
   */
  private static int[] labels(long[] words) {
    return Arrays.stream(words)
        .mapToInt(
            word ->
                word == Originals.FAR
                    ? Reference.UNREACHED
                    : word >= 0 && word <= Integer.MAX_VALUE ? (int) word : Integer.MIN_VALUE)
        .toArray();
  }

  private static Answer conductance(State state, Check check) {
    Cut found = new Cut(state.scalar("din"), state.scalar("dout"), state.scalar("dcross"));
    Cut expected = Cut.of(check.graph(), vertex -> vertex < check.graph().vertices() / 2);
    if (!found.equals(expected)) {
      throw check.wrong("it found " + found + ", and not " + expected);
    }
    return new Answer(true, found.conductance(), "conductance", null);
  }

  /** A user's program is checked against the interpreter, if it can have only one answer. */
  static Workload own(Program program, Input input, Consumer<String> warnings) {
    Graph graph = input.graph();
    Optional<String> race = Races.in(program);
    race.ifPresent(why -> warnings.accept(program.name() + " is not verified, since " + why));
    return new Workload(
        program,
        graph,
        input.source(),
        state -> {
          if (race.isEmpty()) {
            state
                .differenceFrom(Interpreter.run(program, graph, input.source()))
                .ifPresent(
                    difference -> {
                      throw new Check(program.name(), graph).wrong(difference);
                    });
          }
          String answer = program.answer();
          String values = program.values();
          return new Answer(
              race.isEmpty(),
              answer == null ? null : state.scalar(answer),
              answer == null ? "" : answer,
              values == null ? null : values(graph, state.property(values)));
        });
  }

  private static VertexValues values(Graph graph, long[] words) {
    return new VertexValues(graph, vertex -> Long.toString(words[vertex]));
  }
}
