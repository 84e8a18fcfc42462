package dev.margay.cli.internal;

import dev.margay.engine.BadInputException;
import dev.margay.studies.internal.Destinations;
import dev.margay.studies.internal.inspect.GraphReport;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "info",
    description = "Show a graph's size, degrees, components and diameter.",
    sortOptions = false,
    customSynopsis = "margay graph info [OPTIONS] G",
    footerHeading = "%nExamples:%n",
    footer = {"  margay graph info roads.gr", "  margay graph info rmat:16 --json"})
final class GraphInfoCommand implements Runnable {

  @Parameters(arity = "0..1", paramLabel = "G", description = GraphCommand.GRAPH)
  @Nullable String graph;

  @Mixin GraphOptions reading = new GraphOptions();

  @Option(
      names = "--json",
      arity = "0..1",
      fallbackValue = "-",
      paramLabel = "FILE",
      description = "Write the facts as JSON; without a file, to standard output.")
  @Nullable Path json;

  private final Console console;

  GraphInfoCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    if (graph != null) {
      GraphReport.deliver(reading.spec(graph), json, console.out());
    } else if (json != null && !Destinations.isPrinted(json)) {
      // In "--json G", the option has taken the graph.
      GraphReport.deliver(reading.spec(json.toString()), Path.of("-"), console.out());
    } else {
      throw new BadInputException("name a graph, as in 'margay graph info roads.gr'");
    }
  }
}
