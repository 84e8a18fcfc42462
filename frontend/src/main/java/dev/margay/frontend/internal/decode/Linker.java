package dev.margay.frontend.internal.decode;

import dev.margay.frontend.internal.analysis.ControlFlow;
import dev.margay.frontend.internal.exec.Link;
import dev.margay.frontend.internal.exec.Needs;
import dev.margay.frontend.internal.exec.SystemCall;
import dev.margay.frontend.internal.isa.Limits;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;

/** Joins a kernel's calls to their functions, and lays out the functions' rows and frames. */
final class Linker {
  private final Map<String, Procedure> procedures;
  private final List<Decoding> code;
  private final ControlFlow flow;
  private final Map<Procedure, Set<Procedure>> reach = new HashMap<>();
  private final Map<Procedure, Lifetimes> lifetimes = new HashMap<>();

  /** {@code procedures} is by symbol, with the kernel first. */
  Linker(Map<String, Procedure> procedures, List<Decoding> code, ControlFlow flow) {
    this.procedures = procedures;
    this.code = code;
    this.flow = flow;
    procedures.values().forEach(procedure -> reach.put(procedure, reachedFrom(procedure)));
  }

  /** Completes the calls and the returns, and lets registers share rows. */
  void link() {
    for (Procedure caller : procedures.values()) {
      for (CallSite site : caller.calls) {
        code.get(site.pc).sources.addAll(Carrier.registersOf(site.arguments));
        code.get(site.pc).destinations.addAll(Carrier.registersOf(site.results));
      }
      for (Decoding in : code.subList(caller.start, caller.end)) {
        if (in.flow == Decoding.Flow.RETURN) {
          in.sources.addAll(Carrier.registersOf(caller.results));
        }
      }
      lifetimes.put(caller, new Lifetimes(caller, code, flow));
      caller.calls.forEach(site -> site.callees.forEach(callee -> link(caller, site, callee)));
    }
    stack(procedure -> lifetimes(procedure).rows())
        .forEach((procedure, base) -> lifetimes(procedure).assign(base));
  }

  /** Adds what a call writes in its callee, and what the reader of a result takes from there. */
  void addDependencesAcrossCalls() {
    Map<Integer, Set<Integer>> origins = new HashMap<>();
    for (Procedure caller : procedures.values()) {
      for (CallSite site : caller.calls) {
        for (Symbol.Callable function : site.callees) {
          Procedure callee = procedure(function);
          code.get(site.pc).destinations.addAll(callee.entryRegisters());
          for (int id : Carrier.registersOf(site.results)) {
            origins
                .computeIfAbsent(id, unused -> new LinkedHashSet<>())
                .addAll(Carrier.registersOf(callee.results));
          }
        }
      }
    }
    for (Decoding in : code) {
      for (int id : List.copyOf(in.sources)) {
        in.sources.addAll(origins.getOrDefault(id, Set.of()));
      }
    }
  }

  Needs needs(int kernelLocalBytes) {
    ToIntFunction<Procedure> size = p -> p.frame().bytes() + p.frame().alignment() - 1;
    long bytes =
        (long) kernelLocalBytes
            + stack(size).entrySet().stream()
                .mapToInt(base -> base.getValue() + size.applyAsInt(base.getKey()))
                .max()
                .orElse(0);
    if (bytes > Limits.LOCAL_BYTES) {
      throw new Malformed("the kernel and its calls need more than 512 KB of .local memory");
    }
    boolean unbounded =
        code.stream().anyMatch(in -> in.allocates)
            || procedures.values().stream().anyMatch(p -> reaches(p, p));
    boolean heap =
        procedures.values().stream()
            .flatMap(procedure -> procedure.calls.stream())
            .anyMatch(
                site ->
                    site.service == SystemCall.Service.MALLOC
                        || site.service == SystemCall.Service.FREE);
    return new Needs(kernelLocalBytes, (int) bytes, procedures.size() > 1, unbounded, heap);
  }

  private void link(Procedure caller, CallSite site, Symbol.Callable function) {
    Procedure callee = procedure(function);
    if (site.direct) {
      code.get(site.pc).target = callee.start;
    }
    Link link =
        new Link(
            new Link.Route(site.pc, flow.blockOf(callee.start), flow.blockOf(site.pc + 1)),
            callee.frame(),
            Carrier.transfer(site.arguments, callee.parameters),
            Carrier.transfer(callee.results, site.results),
            reaches(callee, caller) ? lifetimes(caller).across(site.pc) : Link.Saved.NONE);
    Objects.requireNonNull(site.call).link(function.address(), link);
  }

  /**
   * Where each routine starts if it is stacked above all its callers. Those of one recursion start
   * together, because a recursive call saves what its caller needs.
   */
  private Map<Procedure, Integer> stack(ToIntFunction<Procedure> size) {
    Map<Procedure, Integer> bases = new LinkedHashMap<>();
    procedures.values().forEach(procedure -> bases.put(procedure, 0));
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Procedure caller : procedures.values()) {
        for (Procedure callee : callees(caller)) {
          long above = reaches(callee, caller) ? 0 : size.applyAsInt(caller);
          int least = (int) Math.min(bases.getOrDefault(caller, 0) + above, Integer.MAX_VALUE / 2);
          changed |= least > bases.getOrDefault(callee, 0);
          bases.merge(callee, least, Math::max);
        }
      }
    }
    return bases;
  }

  private Set<Procedure> reachedFrom(Procedure root) {
    Set<Procedure> reached = new HashSet<>();
    ArrayDeque<Procedure> work = new ArrayDeque<>(List.of(root));
    while (!work.isEmpty()) {
      for (Procedure callee : callees(work.remove())) {
        if (reached.add(callee)) {
          work.add(callee);
        }
      }
    }
    return reached;
  }

  private boolean reaches(Procedure from, Procedure to) {
    return reach.getOrDefault(from, Set.of()).contains(to);
  }

  private List<Procedure> callees(Procedure caller) {
    return caller.calls.stream()
        .flatMap(site -> site.callees.stream())
        .map(this::procedure)
        .toList();
  }

  private Procedure procedure(Symbol.Callable function) {
    return Objects.requireNonNull(procedures.get(function.routine().name()));
  }

  private Lifetimes lifetimes(Procedure procedure) {
    return Objects.requireNonNull(lifetimes.get(procedure));
  }
}
