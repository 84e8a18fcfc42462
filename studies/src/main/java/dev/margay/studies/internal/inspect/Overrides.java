package dev.margay.studies.internal.inspect;

import dev.margay.engine.BadInputException;
import dev.margay.frontend.internal.isa.Limits;
import dev.margay.frontend.internal.launchfile.Demand;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the user supposes of every launch, in place of what a file says. */
public record Overrides(OptionalInt blockThreads, OptionalInt sharedBytes, OptionalInt registers) {
  public static final Overrides NONE = of(null, null, null);

  /** From the options, each null if it is absent. */
  public static Overrides of(
      @Nullable String block, @Nullable Long sharedBytes, @Nullable Long registers) {
    return new Overrides(
        within("--block", block == null ? null : threads(block), 1, Limits.BLOCK_THREADS),
        within("--shared-bytes", sharedBytes, 0, Limits.SHARED_BYTES),
        within("--registers", registers, 1, Limits.THREAD_REGISTERS));
  }

  Demand applyTo(Demand demand) {
    return new Demand(
        demand.kernel(),
        blockThreads.orElse(demand.blockThreads()),
        sharedBytes.orElse(demand.dynamicSharedBytes()),
        registers.isPresent() ? registers : demand.registers());
  }

  private static Long threads(String block) {
    if (!block.matches("\\d{1,6}([x,]\\d{1,6}){0,2}")) {
      throw new BadInputException("--block " + block + ": give threads, such as 256 or 16x16");
    }
    long[] sides = Stream.of(block.split("[x,]", -1)).mapToLong(Long::parseLong).toArray();
    if (sides.length == 3 && sides[2] > Limits.BLOCK.z()) {
      throw new BadInputException(
          "--block %s: a block is at most %s deep in z".formatted(block, Limits.BLOCK.z()));
    }
    return LongStream.of(sides).reduce(1, (a, b) -> a * b);
  }

  private static OptionalInt within(String option, @Nullable Long value, int least, int most) {
    if (value != null && (value < least || value > most)) {
      throw new BadInputException(
          "%s must be from %s to %s, not %s".formatted(option, least, most, value));
    }
    return value == null ? OptionalInt.empty() : OptionalInt.of(value.intValue());
  }
}
