package dev.margay.engine.internal.memory;

/** Deals consecutive stripes of the address space to parts in turn: channels, tiles or banks. */
public final class Interleave {
  /** One part that holds every address. */
  public static final Interleave NONE = new Interleave(1, 1);

  private final int parts;
  private final int stripeShift;

  /** The logarithm of the number of parts, or -1 if it takes a division. */
  private final int partsShift;

  /** The stripe is a power of two; the number of parts need not be. */
  public Interleave(int parts, int stripeBytes) {
    this.parts = parts;
    this.stripeShift = Integer.numberOfTrailingZeros(stripeBytes);
    partsShift = Integer.bitCount(parts) == 1 ? Integer.numberOfTrailingZeros(parts) : -1;
  }

  public int parts() {
    return parts;
  }

  public int partOf(long address) {
    long stripe = address >>> stripeShift;
    return (int) (stripe - roundOf(stripe) * parts);
  }

  /** The address within its part, counted without the other parts' stripes. */
  public long within(long address) {
    return roundOf(address >>> stripeShift) << stripeShift | (address & ((1L << stripeShift) - 1));
  }

  /** The lowest address of {@code part}. */
  public long firstAddressOf(int part) {
    return (long) part << stripeShift;
  }

  private long roundOf(long stripe) {
    return partsShift >= 0 ? stripe >>> partsShift : stripe / parts;
  }
}
