package dev.margay.graphs.internal.read;

import static dev.margay.graphs.internal.GraphSpec.AUTO;

import dev.margay.engine.internal.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The formats that are read. */
public enum Format {
  EDGE_LIST,
  KONECT,
  MATRIX_MARKET,
  DIMACS,
  PACE,
  METIS,
  GALOIS,
  RODINIA;

  private static final Map<String, Format> OTHER_NAMES =
      Map.of(
          "snap",
          EDGE_LIST,
          "gap",
          EDGE_LIST,
          "csv",
          EDGE_LIST,
          "tsv",
          EDGE_LIST,
          "edgelist",
          EDGE_LIST,
          "mtx",
          MATRIX_MARKET,
          "parboil",
          RODINIA);

  /** The format that {@code --format} states, or nothing for {@code auto}. */
  public static Optional<Format> statedBy(String option) {
    String name = option.toLowerCase(Locale.ROOT);
    List<String> names = new ArrayList<>(Arrays.stream(values()).map(Names::of).toList());
    if (names.contains(name)) {
      return Optional.of(values()[names.indexOf(name)]);
    }
    if (!name.equals(AUTO) && !OTHER_NAMES.containsKey(name)) {
      names.add(0, AUTO);
      throw Names.unknown("--format", option, names);
    }
    return Optional.ofNullable(OTHER_NAMES.get(name));
  }
}
