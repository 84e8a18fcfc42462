package dev.margay.frontend.internal.launchfile;

import dev.margay.engine.internal.Entry;
import dev.margay.engine.internal.UserFiles;
import dev.margay.frontend.internal.Device;
import dev.margay.frontend.internal.PtxModule;
import dev.margay.frontend.internal.isa.Type;
import dev.margay.frontend.internal.memory.Buffer;
import dev.margay.frontend.internal.memory.Texture;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.SplitMix;
import dev.margay.graphs.internal.answer.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** One {@code [buffers.NAME]} table. */
final class BufferSpec {
  private static final List<String> KEYS =
      List.of(
          "type",
          "count",
          "fill",
          "values",
          "file",
          "init",
          "seed",
          "graph",
          "save",
          "texture",
          "channels");
  private static final List<String> CONTENTS = List.of("fill", "values", "file", "init", "graph");
  private static final List<String> TYPES =
      List.of("u8", "u16", "u32", "u64", "s8", "s16", "s32", "s64", "f32", "f64");

  /** Allocates the buffer and gives it its first contents. */
  private interface Contents {
    Buffer create(Device device, Input input);
  }

  private final String name;
  private final Entry table;
  private final Scalar element;
  private final @Nullable Count count;
  private final Contents contents;

  BufferSpec(String name, Entry table) {
    this.name = name;
    this.table = table;
    table.allowOnly(KEYS);
    List<String> given = CONTENTS.stream().filter(key -> table.get(key).isPresent()).toList();
    if (given.size() > 1) {
      throw table.error(String.join(" and ", given) + " each give the contents; keep one");
    }
    String kind = given.isEmpty() ? "fill" : given.get(0);
    Entry type = table.get("type");
    String typeName = kind.equals("graph") && !type.isPresent() ? "s32" : type.oneOf(TYPES);
    element = new Scalar(Objects.requireNonNull(Type.named(typeName)), false);
    boolean implied = !kind.equals("fill") && !kind.equals("init");
    count = implied && !table.get("count").isPresent() ? null : Count.read(table.get("count"), 0);
    if (table.get("seed").isPresent() && !table.get("init").node().asText().equals("random")) {
      throw table.get("seed").error("goes with init = \"random\" only; remove it");
    }
    if (table.get("channels").isPresent() && texture().isEmpty()) {
      throw table.get("channels").error("goes with texture only; remove it");
    }
    Entry entry = table.get(kind);
    contents =
        switch (kind) {
          case "values" -> listed(entry);
          case "file" -> fromFile(entry);
          case "init" -> generated(entry);
          case "graph" -> fromGraph(entry);
          default -> filled(entry);
        };
  }

  String name() {
    return name;
  }

  boolean needsGraph() {
    return table.get("graph").isPresent() || (count != null && count.needsGraph());
  }

  /** The file that receives the buffer after the last launch. */
  Optional<Entry> save() {
    return Optional.of(table.get("save")).filter(Entry::isPresent);
  }

  /** The file that holds its first contents. */
  Optional<Path> dataFile() {
    return Optional.of(table.get("file")).filter(Entry::isPresent).map(Entry::path);
  }

  /** The name of the texture that shows the buffer. */
  Optional<Entry> texture() {
    return Optional.of(table.get("texture")).filter(Entry::isPresent);
  }

  /** Adds the buffer to {@code memory}, and its texture: the module's reference, or an object. */
  void create(Device device, PtxModule module, Input input, Memory memory) {
    Buffer buffer = contents.create(device, input);
    memory.buffers().put(name, buffer);
    if (texture().isPresent()) {
      Entry entry = texture().get();
      int channels =
          table.get("channels").isPresent() ? (int) table.get("channels").whole(1, 4) : 1;
      Texture texture = entry.blame(() -> Texture.of(buffer, channels, element.type()));
      memory.textures().put(entry.text(), device.createTexture(texture));
      if (module.declaresTexture(entry.text())) {
        device.bindTexture(module.textureReference(entry.text()), texture);
      }
    }
  }

  private Contents filled(Entry fill) {
    long bits = fill.isPresent() ? element.bits(fill) : 0;
    return (device, input) -> allocate(device, stated(input)).fill(bits, element.type().bytes());
  }

  private Contents listed(Entry values) {
    if (!values.node().isArray()) {
      throw values.expected("a list such as [1, 2, 3]");
    }
    long[] bits = values.items().stream().mapToLong(element::bits).toArray();
    return (device, input) -> compute(device, agreed(values, bits.length, input), i -> bits[i]);
  }

  private Contents generated(Entry init) {
    if (init.oneOf(List.of("iota", "random")).equals("iota")) {
      return (device, input) -> compute(device, stated(input), element::bits);
    }
    // By default the name seeds it, so that two random buffers differ.
    Entry given = table.get("seed");
    long seed = given.isPresent() ? given.whole(0, Long.MAX_VALUE) : name.hashCode();
    return (device, input) -> {
      SplitMix random = new SplitMix(seed);
      return compute(device, stated(input), i -> element.random(random.next()));
    };
  }

  private Contents fromGraph(Entry entry) {
    String array = entry.oneOf(List.of("offsets", "edges", "weights"));
    return (device, input) -> {
      Graph graph = entry.blame(input::graph);
      int[] values =
          switch (array) {
            case "offsets" -> graph.offsets();
            case "edges" -> graph.edges();
            default -> entry.blame(graph::weights);
          };
      return compute(device, agreed(entry, values.length, input), i -> element.bits(values[i]));
    };
  }

  private Contents fromFile(Entry entry) {
    Path file = entry.path();
    elementsIn(entry, file);
    return (device, input) -> {
      Buffer buffer = allocate(device, agreed(entry, elementsIn(entry, file), input));
      try (InputStream in = Files.newInputStream(file)) {
        if (in.readNBytes(buffer.data(), 0, buffer.data().length) < buffer.bytes()) {
          throw entry.error(file + " shrank while it was read; run again");
        }
      } catch (IOException e) {
        throw entry.error(String.valueOf(UserFiles.failure("read", file, e).getMessage()));
      }
      return buffer;
    };
  }

  private long elementsIn(Entry entry, Path file) {
    if (!Files.isRegularFile(file)) {
      throw entry.error("there is no file " + file + "; paths are relative to the launch file");
    }
    long bytes = file.toFile().length();
    if (bytes % element.type().bytes() != 0) {
      throw entry.error(
          "%s has %s bytes, which is no whole number of raw %s values; check the type"
              .formatted(file, bytes, element.type()));
    }
    return bytes / element.type().bytes();
  }

  private int stated(Input input) {
    return Objects.requireNonNull(count).of(input);
  }

  private long agreed(Entry source, long elements, Input input) {
    if (count != null && stated(input) != elements) {
      throw source.error(
          "has " + elements + " elements, but count is " + stated(input) + "; remove the count");
    }
    return elements;
  }

  private Buffer allocate(Device device, long elements) {
    return table.blame(() -> device.allocate(name, elements * element.type().bytes()));
  }

  private Buffer compute(Device device, long elements, IntToLongFunction bits) {
    Buffer buffer = allocate(device, elements);
    return table.blame(
        () -> {
          for (int i = 0; i < elements; i++) {
            element.store(buffer.data(), i, bits.applyAsLong(i));
          }
          return buffer;
        });
  }
}
