package dev.margay.cli.internal;

import java.util.Map;
import java.util.Optional;

/** What to do in place of an option that only other commands have, where no near name would do. */
final class MisplacedOptions {
  private static final Map<String, String> CURES =
      Map.of(
          "sweep --set", "put the setting under [settings] in the study file",
          "sweep --vary", "put the values under [axes] in the study file",
          "sweep --machine", "give the study file a 'machine' key",
          "sweep --graph", "list the graph under 'graphs' in the study file",
          "reproduce --set",
              "a bundled study has its paper's settings, so sweep a study file with [settings] of your own");

  private MisplacedOptions() {}

  static Optional<String> message(String command, String option) {
    return Optional.ofNullable(CURES.get(command + " " + option))
        .map(cure -> command + " has no " + option + "; " + cure);
  }
}
