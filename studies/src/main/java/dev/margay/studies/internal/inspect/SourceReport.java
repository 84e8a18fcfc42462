package dev.margay.studies.internal.inspect;

import static dev.margay.studies.internal.result.Figures.count;

import dev.margay.frontend.internal.Device;
import dev.margay.frontend.internal.DeviceKernel;
import dev.margay.frontend.internal.EmulatorSettings;
import dev.margay.frontend.internal.PtxModule;
import dev.margay.frontend.internal.launchfile.Demand;
import dev.margay.frontend.internal.launchfile.Source;
import dev.margay.studies.internal.result.Form;
import dev.margay.traces.internal.Dim3;
import dev.margay.traces.internal.Instruction;
import dev.margay.traces.internal.Resources;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Describes the kernels of a user's PTX. */
final class SourceReport {
  private static final int USUAL_BLOCK_THREADS = 256;

  private final Form form = KernelFacts.newForm();
  private final Source source;
  private final KernelFacts facts;
  private final Overrides overrides;
  private final PtxModule module;

  SourceReport(Source source, KernelFacts facts, Overrides overrides) {
    this.source = source;
    this.facts = facts;
    this.overrides = overrides;
    module = new Device(EmulatorSettings.DEFAULTS, null).load(source.name(), source.ptx());
    form.section(source.name() + ": " + count(module.kernels().size(), "kernel", "kernels"));
  }

  String ofAllKernels() {
    return ofLaunches(module.kernels().stream().map(SourceReport::usual).toList());
  }

  String ofLaunches(List<Demand> demands) {
    demands.stream().map(overrides::applyTo).distinct().forEach(this::describe);
    return form.text();
  }

  private static Demand usual(DeviceKernel kernel) {
    long threads = requiredThreads(kernel, USUAL_BLOCK_THREADS);
    int allowed = (int) Math.max(1, Math.min(threads, kernel.mostThreads()));
    return new Demand(kernel.symbol(), allowed, 0, OptionalInt.empty());
  }

  private static long requiredThreads(DeviceKernel kernel, long otherwise) {
    return kernel.requiredBlock().map(Dim3::count).orElse(otherwise);
  }

  private void describe(Demand demand) {
    DeviceKernel kernel = module.kernel(demand.kernel());
    form.section(KernelFacts.heading(kernel.name(), kernel.symbol()));
    form.list(
        "parameters",
        kernel.parameters().stream()
            .map(p -> p.isAggregate() ? p.bytes() + " bytes" : p.type().toString())
            .toList());
    int threads = demand.blockThreads();
    if (threads > kernel.mostThreads() || threads != requiredThreads(kernel, threads)) {
      form.line("bounds", "its launch bounds forbid blocks of " + threads + " threads");
    }
    boolean stated = demand.registers().isPresent();
    OptionalInt assembled = source.registers(kernel.symbol());
    Resources resources =
        new Resources(
            demand.registers().orElse(assembled.orElse(kernel.estimatedRegisters())),
            stated,
            kernel.staticSharedBytes() + demand.dynamicSharedBytes(),
            kernel.localBytes(),
            false);
    String provenance = stated ? "stated" : assembled.isPresent() ? "from ptxas" : "estimated";
    facts.describe(form, kernel.facts(), threads, resources, provenance);
    refusals(kernel);
  }

  private void refusals(DeviceKernel kernel) {
    Map<String, List<Instruction>> byReason = new LinkedHashMap<>();
    List<Instruction> code = kernel.facts().instructions();
    kernel
        .refusals()
        .forEach(
            (pc, what) ->
                byReason.computeIfAbsent(what, key -> new ArrayList<>()).add(code.get(pc)));
    byReason.forEach(
        (what, found) ->
            form.line(
                "refused",
                "%s: %s at PTX line %s%s"
                    .formatted(
                        what,
                        found.get(0).opcode(),
                        found.get(0).origin().ptxLine(),
                        found.size() > 1 ? ", and " + (found.size() - 1) + " more" : "")));
  }
}
