package dev.margay.frontend.internal.launchfile;

import dev.margay.engine.internal.Entry;
import dev.margay.engine.internal.Names;
import dev.margay.frontend.internal.isa.Parameter;
import dev.margay.frontend.internal.isa.Type;
import dev.margay.graphs.internal.answer.Input;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** One item of a launch's {@code args}. */
record Argument(Entry entry, Kind kind) {
  private static final List<String> WORDS = List.of("vertices", "arcs", "round", "source");

  enum Kind {
    NUMBER,
    BYTES,
    BUFFER,
    TEXTURE,
    COUNT,
    SOURCE,
    ROUND
  }

  static Argument read(Entry entry, Set<String> buffers, Set<String> textures) {
    if (entry.node().isNumber() || entry.node().isBoolean()) {
      return new Argument(entry, Kind.NUMBER);
    }
    if (entry.node().isArray()) {
      return new Argument(entry, Kind.BYTES);
    }
    if (!entry.node().isTextual()) {
      throw entry.expected("a number, or a buffer's name in quotes");
    }
    String word = entry.text();
    if (buffers.contains(word)) {
      return new Argument(entry, Kind.BUFFER);
    }
    if (textures.contains(word)) {
      return new Argument(entry, Kind.TEXTURE);
    }
    return switch (word) {
      case "vertices", "arcs" -> new Argument(entry, Kind.COUNT);
      case "source" -> new Argument(entry, Kind.SOURCE);
      case "round" -> new Argument(entry, Kind.ROUND);
      default -> {
        List<String> known =
            Stream.of(buffers, textures, WORDS).flatMap(Collection::stream).toList();
        throw entry.error("there is no buffer '" + word + "'" + Names.hint(word, known));
      }
    };
  }

  boolean needsGraph() {
    return kind == Kind.COUNT || kind == Kind.SOURCE;
  }

  /** Checks that it suits {@code parameter}, and gives what the device takes in each round. */
  IntFunction<Object> bind(Parameter parameter, int addressBits, Memory memory, Input input) {
    Type type = parameter.type();
    boolean scalar =
        !parameter.isAggregate() && (type.isInteger() || type == Type.F32 || type == Type.F64);
    if (kind == Kind.BYTES || !scalar) {
      return always(bytes(parameter));
    }
    Scalar as = new Scalar(type, true);
    return switch (kind) {
      case BUFFER -> always(pointer(type, addressBits, memory.buffers()));
      case TEXTURE -> always(pointer(type, Long.SIZE, memory.textures()));
      case COUNT -> always(encode(as, new Count(entry).of(input)));
      case SOURCE -> {
        entry.blame(input::graph);
        yield always(encode(as, input.source()));
      }
      case ROUND -> round -> encode(as, round);
      default -> always(encodeBits(as, as.bits(entry)));
    };
  }

  private <T> T pointer(Type type, int leastBits, Map<String, T> byName) {
    if (type.isFloat() || type.bits() < leastBits) {
      throw entry.error(
          "'%s' is a buffer, but the parameter is a %s and no pointer; check the order of args"
              .formatted(entry.text(), type));
    }
    return Objects.requireNonNull(byName.get(entry.text()));
  }

  private byte[] bytes(Parameter parameter) {
    List<Entry> items = entry.items();
    if (kind != Kind.BYTES || items.size() != parameter.bytes()) {
      throw entry.expected(
          (kind == Kind.BYTES && !parameter.isAggregate() ? "one value or " : "")
              + "a list of the parameter's "
              + parameter.bytes()
              + " bytes");
    }
    Scalar asByte = new Scalar(Type.U8, true);
    byte[] bytes = new byte[items.size()];
    for (int i = 0; i < bytes.length; i++) {
      asByte.store(bytes, i, asByte.bits(items.get(i)));
    }
    return bytes;
  }

  private byte[] encode(Scalar as, int value) {
    return encodeBits(as, entry.blame(() -> as.bits(value)));
  }

  private static byte[] encodeBits(Scalar as, long bits) {
    byte[] bytes = new byte[as.type().bytes()];
    as.store(bytes, 0, bits);
    return bytes;
  }

  private static IntFunction<Object> always(Object value) {
    return round -> value;
  }
}
