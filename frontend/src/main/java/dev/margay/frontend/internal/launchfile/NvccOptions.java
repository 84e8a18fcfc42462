package dev.margay.frontend.internal.launchfile;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A user's options for nvcc, and the flags that each tool gets from them. */
record NvccOptions(List<String> options) {
  private static final Pattern TARGET = Pattern.compile("(?m)^\\s*\\.target\\s+(\\w+)(.*debug)?");

  List<String> forNvcc() {
    List<String> flags = new ArrayList<>(List.of("-ptx"));
    if (!has("-arch|--gpu-architecture|-gencode|--generate-code")) {
      flags.add("-arch=compute_75");
    }
    if (!has("-G|--device-debug|-lineinfo|--generate-line-info")) {
      flags.add("-lineinfo");
    }
    flags.addAll(options);
    return flags;
  }

  /** What nvcc would have passed on, had it gone beyond PTX. */
  List<String> forPtxas(String ptx) {
    List<String> flags = new ArrayList<>(List.of("-v"));
    Matcher target = TARGET.matcher(ptx);
    if (target.find()) {
      flags.add("-arch=" + target.group(1));
      if (target.group(2) != null) {
        flags.add("-g");
      }
    }
    if (values("-rdc|--relocatable-device-code").contains("true")) {
      flags.add("-c");
    }
    values("--?maxrregcount").forEach(most -> flags.add("-maxrregcount=" + most));
    values("-Xptxas|--ptxas-options")
        .forEach(list -> flags.addAll(List.of(list.split("[, ]+", -1))));
    return flags;
  }

  private boolean has(String names) {
    return options.stream().anyMatch(option -> option.split("=", 2)[0].matches(names));
  }

  /** The values of an option, each after an equals sign or in the next word. */
  private List<String> values(String names) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < options.size(); i++) {
      String[] sides = options.get(i).split("=", 2);
      if (sides[0].matches(names) && (sides.length == 2 || i + 1 < options.size())) {
        values.add(sides.length == 2 ? sides[1] : options.get(i + 1));
      }
    }
    return values;
  }
}
