package dev.margay.studies.internal.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.SearchPath;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Slurm's commands. Arguments go to them as they are, through no shell. */
final class Slurm {
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?m)(?:^MaxArraySize\\s*=\\s*|\\bmax_array_tasks=)(\\d+)");
  private static final Pattern JOB_ID = Pattern.compile("(?m)^(\\d+)(;\\S+)?$");
  private static final int DEFAULT_ARRAY_LIMIT = 1001;

  private Slurm() {}

  /** The most tasks in one array, counted from index 0. */
  static int arrayLimit() {
    return arrayLimit(call(List.of("scontrol", "show", "config")));
  }

  static int arrayLimit(String config) {
    int limit =
        ARRAY_LIMIT
            .matcher(config)
            .results()
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .min()
            .orElse(DEFAULT_ARRAY_LIMIT);
    if (limit == 0) {
      throw new BadInputException(
          "this cluster has job arrays switched off; run the sweep without --slurm inside one job");
    }
    return limit;
  }

  /** Gives the job's id. */
  static String submit(List<String> arguments) {
    String answer =
        call(Stream.concat(Stream.of("sbatch", "--parsable"), arguments.stream()).toList());
    Matcher id = JOB_ID.matcher(answer);
    if (!id.find()) {
      throw new BadInputException("sbatch gave no job id: " + answer.strip());
    }
    return id.group(1);
  }

  /** How many jobs of this name are in each state, counting each task of an array. */
  static Map<String, Long> states(String name) {
    return call(List.of(
            "squeue", "--all", "--noheader", "--array", "--format=%T", "--name=" + name))
        .lines()
        .filter(line -> line.matches("[A-Z_]+"))
        .collect(
            Collectors.groupingBy(
                state -> state.toLowerCase(Locale.ROOT), TreeMap::new, Collectors.counting()));
  }

  static void cancel(String name) {
    call(List.of("scancel", "--name=" + name));
  }

  static boolean isInstalled() {
    return SearchPath.of(System.getenv()).find("squeue").isPresent();
  }

  private static String call(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // These would hide jobs from squeue, or spare them from scancel.
    builder.environment().keySet().removeIf(name -> name.matches("(SQUEUE|SCANCEL)_.*"));
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new BadInputException(command.get(0) + " failed: " + output.strip());
      }
      return output;
    } catch (IOException e) {
      throw new BadInputException(
          "cannot run "
              + command.get(0)
              + "; use --slurm on a node that submits jobs, or leave it out",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
