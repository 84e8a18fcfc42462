package dev.margay.systems.internal.task;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The values in simulated memory, as 64-bit words in regions far apart. It knows no time. */
public final class Memory {
  public static final int WORD_BYTES = 8;

  private static final int REGION_BITS = 36;
  private static final long OFFSET_MASK = (1L << REGION_BITS) - 1;
  private static final int WORD_BITS = 3;
  private static final long[] NO_WORDS = {};

  /** Region 0 stays empty, so that address 0 can mean null. */
  private long[][] words = {NO_WORDS};

  private @Nullable LongUnaryOperator[] views = {null};

  /** A new region of zeros. Gives its address. */
  public long allocate(int count) {
    return add(new long[count], null);
  }

  /** A new region that is read-only and takes no room: {@code wordAt} maps an index to a word. */
  public long view(LongUnaryOperator wordAt) {
    return add(NO_WORDS, wordAt);
  }

  public long read(long address) {
    int region = region(address);
    LongUnaryOperator view = views[region];
    return view == null ? words[region][index(address)] : view.applyAsLong(index(address));
  }

  public void write(long address, long value) {
    words[region(address)][index(address)] = value;
  }

  /** Gives the old value. */
  public long atomic(Atomic operation, long address, long operand, long expected) {
    long old = read(address);
    write(address, operation.apply(old, operand, expected));
    return old;
  }

  /** A copy of the words of each region, in the order of their making. Views have none. */
  public List<long[]> contents() {
    List<long[]> copies = new ArrayList<>();
    for (int region = 1; region < words.length; region++) {
      copies.add(words[region].clone());
    }
    return copies;
  }

  /** Whether two addresses lie in one region. */
  public static boolean sameRegion(long one, long other) {
    return region(one) == region(other);
  }

  private long add(long[] contents, @Nullable LongUnaryOperator view) {
    int region = words.length;
    words = Arrays.copyOf(words, region + 1);
    views = Arrays.copyOf(views, region + 1);
    words[region] = contents;
    views[region] = view;
    return (long) region << REGION_BITS;
  }

  private static int region(long address) {
    return (int) (address >>> REGION_BITS);
  }

  private static int index(long address) {
    return (int) ((address & OFFSET_MASK) >>> WORD_BITS);
  }
}
