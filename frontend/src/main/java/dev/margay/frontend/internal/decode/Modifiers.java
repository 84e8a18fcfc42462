package dev.margay.frontend.internal.decode;

import dev.margay.frontend.internal.isa.Type;
import java.util.ArrayList;
import java.util.List;

/** The words after an opcode. Each must be taken, or the instruction is refused. */
final class Modifiers {
  private final String opcode;
  private final List<String> rest;

  Modifiers(String dotted) {
    rest = new ArrayList<>(List.of(dotted.split("\\.", -1)));
    opcode = rest.remove(0);
  }

  /** The first word. */
  String opcode() {
    return opcode;
  }

  boolean take(String word) {
    return rest.remove(word);
  }

  /** Takes the first of {@code words} that is there; "" if none is. */
  String choose(String... words) {
    for (String word : words) {
      if (take(word)) {
        return word;
      }
    }
    return "";
  }

  /** Takes every word that starts with {@code prefix}. */
  void takePrefixed(String prefix) {
    rest.removeIf(word -> word.startsWith(prefix));
  }

  /** Takes the first type. */
  Type type() {
    for (int i = 0; i < rest.size(); i++) {
      Type type = Type.named(rest.get(i));
      if (type != null) {
        rest.remove(i);
        return type;
      }
    }
    throw lacking("a type");
  }

  /** The last type, which stays. */
  Type lastType() {
    for (int i = rest.size() - 1; i >= 0; i--) {
      Type type = Type.named(rest.get(i));
      if (type != null) {
        return type;
      }
    }
    throw lacking("a type");
  }

  /** The refusal of an instruction that has none of the words that it needs. */
  Unsupported lacking(String what) {
    return rest.isEmpty() ? new Unsupported(opcode + " without " + what) : leftover();
  }

  void checkAllTaken() {
    if (!rest.isEmpty()) {
      throw leftover();
    }
  }

  private Unsupported leftover() {
    return new Unsupported(opcode + " with ." + String.join(".", rest));
  }
}
