package dev.margay.frontend.internal.decode;

import dev.margay.frontend.internal.analysis.ControlFlow;
import dev.margay.frontend.internal.analysis.LoadPairAnalysis;
import dev.margay.frontend.internal.analysis.Polls;
import dev.margay.frontend.internal.analysis.RegisterEstimate;
import dev.margay.frontend.internal.decode.Decoding.Flow;
import dev.margay.frontend.internal.exec.BasicBlock;
import dev.margay.frontend.internal.exec.Collective;
import dev.margay.frontend.internal.exec.Op;
import dev.margay.frontend.internal.exec.Program;
import dev.margay.frontend.internal.exec.Refusal;
import dev.margay.frontend.internal.exec.Step;
import dev.margay.ptxgrammar.internal.Routine;
import dev.margay.ptxgrammar.internal.Statement;
import dev.margay.traces.internal.Instruction;
import dev.margay.traces.internal.Kernel;
import dev.margay.traces.internal.OpClass;
import dev.margay.traces.internal.Origin;
import dev.margay.traces.internal.stream.Layout;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Decodes one kernel, and after it the functions that it may call, into a {@link Program}. */
final class KernelDecoder {
  private final LoadedModule module;
  private final Storage storage = new Storage();
  private final SourceLines sourceLines;
  private final Map<String, Procedure> procedures = new LinkedHashMap<>();
  private final ArrayDeque<Procedure> undecoded = new ArrayDeque<>();
  private final List<Decoding> code = new ArrayList<>();
  private final List<Op> ops = new ArrayList<>();
  private final List<Origin> origins = new ArrayList<>();
  private final BitSet leaders = new BitSet();

  KernelDecoder(LoadedModule module) {
    this.module = module;
    sourceLines = new SourceLines(module.syntax().sourceFiles());
  }

  /** {@code outer} is the module's scope. */
  Program decode(Routine routine, String name, Scope outer) {
    require(routine);
    while (!undecoded.isEmpty()) {
      decode(undecoded.remove(), outer);
    }
    int[][] successors = IntStream.range(0, code.size()).mapToObj(this::next).toArray(int[][]::new);
    int[] entries = procedures.values().stream().mapToInt(procedure -> procedure.start).toArray();
    ControlFlow flow = new ControlFlow(successors, leaders, entries);
    Linker linker = new Linker(procedures, code, flow);
    linker.link();
    int estimate = estimate(routine, flow);
    linker.addDependencesAcrossCalls();
    List<BasicBlock> blocks =
        IntStream.range(0, flow.blocks()).mapToObj(b -> block(flow, b)).toList();
    List<Instruction> instructions = instructions();
    Kernel kernel =
        new Kernel(
            name,
            routine.name(),
            module.file(),
            instructions,
            blocks.stream().map(BasicBlock::start).toList(),
            storage.registerNames(),
            LoadPairAnalysis.mark(instructions, flow.loops()),
            sourceLines.files());
    List<Step> steps = IntStream.range(0, code.size()).mapToObj(this::step).toList();
    try {
      return new Program(
          kernel,
          new Layout(kernel),
          steps,
          blocks,
          Polls.of(kernel.instructions()),
          storage.registerFiles(),
          module.constants(),
          storage.sharedBytes(),
          linker.needs(storage.localBytes()),
          estimate);
    } catch (Malformed e) {
      throw e.at(module.file(), routine.line());
    }
  }

  private int estimate(Routine routine, ControlFlow flow) {
    BitSet copies = new BitSet();
    IntStream.range(0, code.size()).filter(pc -> code.get(pc).copies).forEach(copies::set);
    int estimate = RegisterEstimate.of(instructions(), flow, storage.registerWords(), copies);
    int allowed =
        routine.tuning().getOrDefault("maxnreg", List.of()).stream().findFirst().orElse(estimate);
    return Math.max(1, Math.min(estimate, allowed));
  }

  private void require(Routine routine) {
    if (!procedures.containsKey(routine.name())) {
      Procedure procedure = new Procedure(routine, storage);
      procedures.put(routine.name(), procedure);
      undecoded.add(procedure);
    }
  }

  private void decode(Procedure procedure, Scope outer) {
    Routine routine = procedure.routine;
    procedure.start = code.size();
    procedure.firstRegister = storage.registerNames().size();
    leaders.set(procedure.start);
    Scope signature = new Scope(outer, procedure);
    int line = routine.line();
    try {
      if (routine.isKernel()) {
        module.declareParameters(routine, signature);
      } else {
        procedure.declareSignature(signature);
      }
      Statement.Scope braces = Objects.requireNonNull(routine.body());
      for (Body.Line next : Body.flatten(braces, signature, module, sourceLines, line)) {
        line = next.operation().line();
        add(next, procedure);
      }
    } catch (Malformed e) {
      throw e.at(module.file(), line);
    } catch (Unsupported e) {
      throw new Malformed("the emulator does not run " + e.what).at(module.file(), line);
    }
    procedure.end = code.size();
    procedure.endRegister = storage.registerNames().size();
  }

  private void add(Body.Line line, Procedure procedure) {
    Decoding in = new Decoding(line, procedure, module);
    Op op;
    try {
      op = InstructionSet.decode(in);
    } catch (Unsupported e) {
      in = new Decoding(line, procedure, module);
      op = new Refusal(Families.label(e.what, in.opcode));
    }
    int pc = code.size();
    code.add(in);
    ops.add(op);
    origins.add(sourceLines.origin(line));
    if (op instanceof Collective collective && collective.waits()) {
      leaders.set(pc);
    }
    if (in.opClass == OpClass.BRANCH || in.opClass == OpClass.BARRIER) {
      leaders.set(pc + 1);
    }
    CallSite site = in.call;
    if (site != null) {
      site.pc = pc;
      procedure.calls.add(site);
      site.callees.forEach(callee -> require(callee.routine()));
    }
  }

  /** What may follow an instruction within its routine. */
  private int[] next(int pc) {
    Decoding in = code.get(pc);
    IntStream.Builder next = IntStream.builder();
    if (in.flow == Flow.NEXT || in.guardRegister >= 0) {
      // After a refused last instruction comes nothing.
      next.add(pc + 1 < in.procedure.end ? pc + 1 : ControlFlow.EXIT);
    }
    in.targets.stream().distinct().forEach(next::add);
    if (in.flow == Flow.RETURN || (in.flow == Flow.EXIT && in.procedure.routine.isKernel())) {
      next.add(ControlFlow.EXIT);
    }
    return next.build().toArray();
  }

  private List<Instruction> instructions() {
    List<Instruction> instructions = new ArrayList<>();
    for (Decoding in : code) {
      instructions.add(
          new Instruction(
              in.opcode,
              in.opClass,
              in.destinations,
              in.sources,
              in.guardRegister,
              in.target,
              in.access,
              in.async,
              origins.get(instructions.size())));
    }
    return instructions;
  }

  private Step step(int pc) {
    Decoding in = code.get(pc);
    Op op = ops.get(pc);
    Collective meeting = op instanceof Collective all && all.waits() ? all : null;
    CallSite site = in.call;
    if (site != null && site.service != null) {
      op = Calls.system(site, site.service, storage, module.syntax().addressBits());
    }
    List<Op> all = new ArrayList<>(in.prologue);
    all.add(op);
    return new Step(Op.sequence(all), in.guard, in.opClass.hasAddresses(), meeting);
  }

  private BasicBlock block(ControlFlow flow, int block) {
    Decoding first = code.get(flow.start(block));
    List<Integer> targets =
        code.get(flow.end(block) - 1).targets.stream().map(flow::blockOf).toList();
    return new BasicBlock(
        flow.start(block),
        flow.end(block),
        targets.isEmpty() ? -1 : targets.get(0),
        targets,
        flow.postDominator(block),
        first.flow == Flow.EXIT && first.guardRegister < 0);
  }
}
