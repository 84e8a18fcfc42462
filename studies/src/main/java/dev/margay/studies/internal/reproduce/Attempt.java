package dev.margay.studies.internal.reproduce;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.Names;
import dev.margay.engine.internal.UserFiles;
import dev.margay.studies.internal.plan.Design;
import dev.margay.studies.internal.plan.StudyFile;
import dev.margay.studies.internal.report.HtmlReport;
import dev.margay.studies.internal.result.Figures;
import dev.margay.studies.internal.study.Row;
import dev.margay.studies.internal.study.Study;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One go at a bundled study: its sweeps at one scale, and then its page. */
public final class Attempt {
  private static final String SCALES = "scale";
  private static final String EXTENDS = "extends";
  private static final String GRAPHS = "graphs";

  private final Reproduction study;
  private final Scale scale;
  private final Map<String, Path> ownGraphs = new LinkedHashMap<>();
  private final Map<String, Design> designs = new LinkedHashMap<>();

  /** Each of {@code graphs} is a {@code NAME=FILE} that takes the place of a generated stand-in. */
  public Attempt(Reproduction study, Scale scale, List<String> graphs) {
    this.study = study;
    this.scale = scale;
    for (String graph : graphs) {
      String[] sides = graph.split("=", 2);
      if (sides.length < 2 || sides[1].isEmpty()) {
        throw new BadInputException(
            "--graph " + graph + ": write NAME=FILE, where NAME is one of the study's graphs");
      }
      ownGraphs.put(sides[0], Path.of(sides[1]));
    }
    for (String sweep : study.sweeps()) {
      designs.put(designs.isEmpty() ? "" : "sweeps/" + sweep, design(sweep + ".toml"));
    }
    List<String> known =
        designs.values().stream()
            .flatMap(design -> design.graphs().stream())
            .map(Design.GraphChoice::name)
            .distinct()
            .toList();
    for (String name : ownGraphs.keySet()) {
      if (!known.contains(name)) {
        throw new BadInputException(
            "--graph: " + study.name() + " has no graph '" + name + "'" + Names.hint(name, known));
      }
    }
  }

  /** By the subfolder that each one's tables go to. */
  public Map<String, Design> designs() {
    return designs;
  }

  private Design design(String file) {
    ObjectNode toml = resource(file);
    JsonNode overlay = toml.path(SCALES).path(Names.of(scale));
    toml.remove(SCALES);
    merge(toml, overlay);
    for (JsonNode graph : toml.path(GRAPHS)) {
      Path own = ownGraphs.get(graph.path("name").asText());
      if (own != null && graph instanceof ObjectNode table) {
        // The stand-in's vertices mean nothing in another graph.
        table.put("graph", own.toAbsolutePath().toString()).remove(List.of("source", "target"));
      }
    }
    return StudyFile.of(toml, Path.of(file));
  }

  /** A file of the study, laid over those that it {@code extends}, in their order. */
  private ObjectNode resource(String file) {
    ObjectNode own = Reproductions.resource(study, file);
    ObjectNode whole = own.objectNode();
    own.path(EXTENDS).forEach(base -> merge(whole, resource(base.asText() + ".toml")));
    own.remove(EXTENDS);
    merge(whole, own);
    return whole;
  }

  /** Tables merge key by key. Any other value, a list too, is replaced. */
  private static void merge(ObjectNode base, JsonNode overlay) {
    for (Map.Entry<String, JsonNode> entry : overlay.properties()) {
      if (entry.getValue().isObject() && base.get(entry.getKey()) instanceof ObjectNode table) {
        merge(table, entry.getValue());
      } else {
        base.set(entry.getKey(), entry.getValue());
      }
    }
  }

  /** Prints the page, then writes it as {@code NAME.md} and into the report. */
  public void deliver(List<Study> studies, Path folder, PrintWriter out) {
    Page page = page(studies);
    out.append(study.name() + ": " + study.doc() + "\n\n" + page.text()).flush();
    String command =
        "./margay reproduce "
            + study.name()
            + " --scale "
            + Names.of(scale)
            + ownGraphs.entrySet().stream()
                .map(own -> " --graph " + own.getKey() + "=" + own.getValue().getFileName())
                .collect(Collectors.joining());
    UserFiles.writeText(
        folder.resolve(study.name() + ".md"),
        writer ->
            writer.write(
                "## %s: %s\n\n```sh\n%s\n```\n\n%s"
                    .formatted(study.name(), study.doc(), command, page.markdown())));
    HtmlReport.write(studies.get(0), page.exhibits(), folder.resolve("report.html"));
  }

  private Page page(List<Study> studies) {
    Map<String, Study> sweeps = new LinkedHashMap<>();
    study.sweeps().forEach(name -> sweeps.put(name, studies.get(sweeps.size())));
    Published published = new Published(resource(study.name() + "-published.toml"));
    Page page = new Page();
    page.note("Published figures: " + published.text("source") + ".");
    long lost =
        studies.stream().mapToLong(one -> one.rows().size() - one.count(Row.Status.OK)).sum();
    if (lost > 0) {
      page.note(
          Figures.count(lost, "run has", "runs have")
              + " no result. A figure that needs one is a dash.");
    }
    study.tabulate(new Findings(scale, sweeps, published, ownGraphs), page);
    addInputs(studies, published, page);
    return page;
  }

  private void addInputs(List<Study> studies, Published published, Page page) {
    Set<List<String>> lines = new LinkedHashSet<>();
    List<Design> all = List.copyOf(designs.values());
    for (int i = 0; i < all.size(); i++) {
      for (Design.GraphChoice graph : all.get(i).graphs()) {
        String name = graph.name();
        Map<String, String> facts = factsOf(name, studies.get(i));
        lines.add(
            List.of(
                name,
                graph
                    .spec()
                    .file()
                    .map(file -> "the file " + file.getFileName())
                    .orElse("generated: " + graph.spec().graph()),
                count(facts.get("vertices")),
                count(facts.get("arcs")),
                published.has(GRAPHS, name) ? published.text(GRAPHS, name) : Cells.DASH));
      }
    }
    Page.Section inputs = page.table("Inputs", "Graph", "Here", "Vertices", "Arcs", "In the paper");
    lines.forEach(inputs::row);
    studies.stream().flatMap(one -> one.notes().stream()).distinct().forEach(page::note);
  }

  private static Map<String, String> factsOf(String graph, Study study) {
    return study.rows().stream()
        .filter(row -> row.point().graph().equals(graph))
        .map(Row::result)
        .filter(Objects::nonNull)
        .map(result -> result.subject().inputs())
        .findFirst()
        .orElse(Map.of());
  }

  private static String count(@Nullable String digits) {
    return digits == null ? Cells.DASH : Figures.whole(Long.parseLong(digits));
  }
}
