package dev.margay.graphs.internal.read;

import dev.margay.engine.BadInputException;
import dev.margay.graphs.internal.GraphSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a table's columns by the usual names, or by those that {@code --columns} gives. */
public final class ColumnNames {
  static final int FROM = 0;
  static final int TO = 1;
  static final int WEIGHT = 2;
  static final String OPTION = "--columns FROM,TO[,WEIGHT], by name or by number from 1";

  private static final String NODE = "(node|vertex)";
  private static final String SUFFIX = NODE + "?(id|index|idx)?";

  /** For each role, the names in falling order of certainty. */
  private static final List<List<Pattern>> USUAL =
      List.of(
          patterns(
              NODE + "?(source|src|from)" + SUFFIX,
              "(start|origin|sender)" + SUFFIX + "|u|i|row|(node|vertex|id)[1a]"),
          patterns(
              NODE + "?(target|tgt|dst|dest|destination|to)" + SUFFIX,
              "(end|sink|receiver)" + SUFFIX + "|v|j|col|column|(node|vertex|id)[2b]"),
          patterns(
              "(edge|arc)?(weights?|wt|wgt|w)",
              "(edge|arc)?(cost|capacity|length|distance|dist|value|val|data)"));

  private final List<String> given;

  private ColumnNames(List<String> given) {
    this.given = given;
  }

  /** Reads the text of {@code --columns}, which is {@code auto} if the user gave none. */
  public static ColumnNames of(String option) {
    if (option.equals(GraphSpec.AUTO)) {
      return new ColumnNames(List.of());
    }
    List<String> given = Arrays.stream(option.split(",", -1)).map(String::strip).toList();
    if (given.size() < 2
        || given.size() > 3
        || given.stream().distinct().count() < given.size()
        || given.stream().anyMatch(name -> name.matches("0*|\\d{7,}"))) {
      throw new BadInputException(
          "--columns " + option + ": give two or three different columns, as " + OPTION);
    }
    return new ColumnNames(given);
  }

  private static List<Pattern> patterns(String... names) {
    return Arrays.stream(names).map(Pattern::compile).toList();
  }

  boolean areGiven() {
    return !given.isEmpty();
  }

  boolean givesWeight() {
    return given.size() > WEIGHT;
  }

  /** Where this role is in a table without a header; -1 if it is given by name. */
  int place(int role) {
    if (role >= given.size()) {
      return role;
    }
    return given.get(role).matches("\\d+") ? Integer.parseInt(given.get(role)) - 1 : -1;
  }

  /** Whether these cells name both ends. Ends that are given by number need no header. */
  boolean isHeader(List<String> cells) {
    boolean byName = !areGiven() || place(FROM) < 0 || place(TO) < 0;
    return byName && !find(FROM, cells).isEmpty() && !find(TO, cells).isEmpty();
  }

  /** The columns that could have this role; more than one is a doubt. */
  List<Integer> find(int role, List<String> header) {
    if (areGiven()) {
      if (role >= given.size()) {
        return List.of();
      }
      return place(role) >= 0
          ? List.of(place(role))
          : IntStream.range(0, header.size())
              .filter(column -> header.get(column).equalsIgnoreCase(given.get(role)))
              .boxed()
              .toList();
    }
    return USUAL.get(role).stream()
        .map(
            names ->
                IntStream.range(0, header.size())
                    .filter(column -> names.matcher(plain(header.get(column))).matches())
                    .boxed()
                    .toList())
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** "Edge_Weight (km)" is "edgeweight". */
  static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[(\\[].*|[^\\p{L}\\d]", "");
  }
}
