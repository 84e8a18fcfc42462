package dev.margay.frontend.internal;

import dev.margay.frontend.internal.decode.LoadedModule;
import dev.margay.frontend.internal.exec.Program;
import dev.margay.frontend.internal.exec.Refusal;
import dev.margay.frontend.internal.isa.Limits;
import dev.margay.frontend.internal.isa.Parameter;
import dev.margay.ptxgrammar.internal.Routine;
import dev.margay.traces.internal.Dim3;
import dev.margay.traces.internal.Kernel;
import dev.margay.traces.internal.Mangling;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A kernel that can be launched. It is decoded when that is first needed. */
public final class DeviceKernel {
  private final Device device;
  private final LoadedModule module;
  private final Routine routine;
  private final String name;
  private @Nullable List<Parameter> parameters;
  private @Nullable Program program;

  DeviceKernel(Device device, LoadedModule module, Routine routine) {
    this.device = device;
    this.module = module;
    this.routine = routine;
    name = Mangling.plain(routine.name());
  }

  /** The name in the source, without mangling. */
  public String name() {
    return name;
  }

  public String symbol() {
    return routine.name();
  }

  public List<Parameter> parameters() {
    if (parameters == null) {
      parameters = List.copyOf(module.parameters(routine));
    }
    return parameters;
  }

  /** Its instructions, basic blocks and loops, as a trace holds them. */
  public Kernel facts() {
    return program().kernel();
  }

  /** Physical registers a thread, estimated by liveness. */
  public int estimatedRegisters() {
    return program().estimatedRegisters();
  }

  /** By index, the instructions that end a run if a thread reaches them, and what each needs. */
  public SortedMap<Integer, String> refusals() {
    SortedMap<Integer, String> refusals = new TreeMap<>();
    for (int pc = 0; pc < program().steps().size(); pc++) {
      if (program().steps().get(pc).op() instanceof Refusal refusal) {
        refusals.put(pc, refusal.what());
      }
    }
    return refusals;
  }

  public int staticSharedBytes() {
    return program().sharedBytes();
  }

  /** With the frames of its calls, but without the stack for recursion and {@code alloca}. */
  public int localBytes() {
    return program().needs().localBytes();
  }

  Device device() {
    return device;
  }

  public int addressBits() {
    return module.syntax().addressBits();
  }

  /** The numbers of a directive such as {@code maxntid}; none if the kernel lacks it. */
  private List<Integer> tuning(String directive) {
    return routine.tuning().getOrDefault(directive, List.of());
  }

  /** The most threads that a block may have, which a launch bound may lower. */
  public int mostThreads() {
    List<Integer> sides = tuning("maxntid");
    double bound = sides.stream().mapToDouble(side -> side).reduce(1, (a, b) -> a * b);
    return sides.isEmpty() ? Limits.BLOCK_THREADS : (int) Math.min(bound, Limits.BLOCK_THREADS);
  }

  /** The one shape that its blocks may have, if the kernel names one. */
  public Optional<Dim3> requiredBlock() {
    List<Integer> sides = tuning("reqntid");
    IntUnaryOperator side = axis -> axis < sides.size() ? sides.get(axis) : 1;
    return sides.isEmpty()
        ? Optional.empty()
        : Optional.of(new Dim3(side.applyAsInt(0), side.applyAsInt(1), side.applyAsInt(2)));
  }

  Program program() {
    if (program == null) {
      program = module.decode(routine, name);
    }
    return program;
  }
}
