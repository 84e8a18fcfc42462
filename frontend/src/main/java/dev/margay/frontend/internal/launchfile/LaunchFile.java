package dev.margay.frontend.internal.launchfile;

import dev.margay.engine.internal.Entry;
import dev.margay.engine.internal.Toml;
import dev.margay.engine.internal.UserFiles;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.frontend.internal.Device;
import dev.margay.frontend.internal.PtxModule;
import dev.margay.frontend.internal.workload.Workload;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.graphs.internal.answer.Input;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A user's PTX or CUDA with its buffers and launches. Reading checks what the file alone decides.
 * Running checks the rest, against the kernels and the graph, before the first launch.
 */
public final class LaunchFile implements Workload {
  private final Path file;
  private final Source source;
  private final List<BufferSpec> buffers;
  private final List<LaunchSpec> launches;
  private final Map<String, Path> saves = new LinkedHashMap<>();

  private LaunchFile(Entry top, Nvcc nvcc) {
    top.allowOnly(List.of("source", "nvcc_options", "buffers", "launch"));
    file = top.file();
    Entry tables = top.get("buffers");
    buffers = tables.names().stream().map(name -> new BufferSpec(name, tables.get(name))).toList();
    Set<String> names = new LinkedHashSet<>(tables.names());
    Set<String> textures = new LinkedHashSet<>();
    for (Entry texture : buffers.stream().flatMap(buffer -> buffer.texture().stream()).toList()) {
      if (names.contains(texture.text()) || !textures.add(texture.text())) {
        throw texture.error("a buffer or another texture has this name; rename one");
      }
    }
    launches =
        top.get("launch").items().stream().map(t -> new LaunchSpec(t, names, textures)).toList();
    if (launches.isEmpty()) {
      throw top.error("nothing to run; add a [[launch]] table");
    }
    source = source(top, nvcc);
    checkSaves();
  }

  public static LaunchFile read(Path file) {
    return read(file, Nvcc.installed());
  }

  static LaunchFile read(Path file, Nvcc nvcc) {
    return new LaunchFile(new Entry(file, "", Toml.read(file)), nvcc);
  }

  /** The PTX, as it was read or compiled. */
  public Source source() {
    return source;
  }

  /** What each {@code [[launch]]} table asks of an SM, in the file's order. */
  public List<Demand> demands() {
    return launches.stream().map(LaunchSpec::demand).toList();
  }

  /**
   * Every file whose contents decide what runs: this one, the source, the headers that it includes
   * (CUDA's, but not the C library's), and the buffers' data.
   */
  public List<Path> inputFiles() {
    return Stream.of(
            Stream.of(file),
            source.files().stream(),
            buffers.stream().flatMap(buffer -> buffer.dataFile().stream()))
        .flatMap(Function.identity())
        .map(LaunchFile::normal)
        .distinct()
        .toList();
  }

  private static Source source(Entry top, Nvcc nvcc) {
    Path path = top.get("source").path();
    Entry given = top.get("nvcc_options");
    List<String> options = given.items().stream().map(Entry::text).toList();
    if (!Source.isCuda(path) && given.isPresent()) {
      throw given.error("goes with a .cu source only; remove it");
    }
    return top.get("source")
        .blame(
            () ->
                Source.isCuda(path)
                    ? nvcc.compile(path, options, normal(top.file()).resolveSibling(""))
                    : Source.ofPtx(path));
  }

  private void checkSaves() {
    Set<Path> taken = new HashSet<>(List.of(normal(file)));
    source.files().forEach(path -> taken.add(normal(path)));
    for (BufferSpec buffer : buffers) {
      if (buffer.save().isPresent()) {
        Entry save = buffer.save().get();
        Path target = save.path();
        if (!taken.add(normal(target))) {
          throw save.error("would overwrite the program or another buffer's file; rename it");
        }
        saves.put(buffer.name(), save.blame(() -> writable(target)));
      }
    }
  }

  private static Path writable(Path target) {
    UserFiles.checkWritable(target);
    return target;
  }

  private static Path normal(Path path) {
    return path.toAbsolutePath().normalize();
  }

  @Override
  public String name() {
    return file.toString();
  }

  @Override
  public String doc() {
    return "the launches of " + source.files().get(0);
  }

  @Override
  public boolean needsGraph() {
    return buffers.stream().anyMatch(BufferSpec::needsGraph)
        || launches.stream().anyMatch(LaunchSpec::needsGraph);
  }

  @Override
  public boolean hasVertexValues() {
    return false;
  }

  @Override
  public Answer run(Device device, Input input, Settings settings) {
    PtxModule module = device.load(source.name(), source.ptx());
    Memory memory = new Memory(new HashMap<>(), new HashMap<>());
    buffers.forEach(buffer -> buffer.create(device, module, input, memory));
    List<Runnable> stages =
        Stage.group(file, launches).stream()
            .map(stage -> stage.bind(device, module, source, memory, input))
            .toList();
    stages.forEach(Runnable::run);
    saves.forEach(
        (name, target) -> save(Objects.requireNonNull(memory.buffers().get(name)).data(), target));
    return Answer.NOT_CHECKED;
  }

  private static void save(byte[] bytes, Path target) {
    UserFiles.write(target, out -> out.write(bytes));
  }
}
