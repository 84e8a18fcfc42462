package dev.margay.systems.internal.cpu;

import java.util.Arrays;

/**
 * A TAGE predictor (Seznec and Michaud) of 64 Kbit in five tables: 4,096 two-bit counters, and four
 * tables of 1,024 entries, each a 3-bit counter, 2 bits of usefulness and a 9-bit tag, indexed by
 * ever longer histories. It learns each outcome at once.
 */
final class Tage {
  // The lengths of the tagged tables' histories.
  private static final int SHORT = 5;
  private static final int MEDIUM = 15;
  private static final int LONG = 44;
  private static final int LONGEST = 130;

  private static final int TABLES = 4;
  private static final int INDEX_BITS = 10;
  private static final int TAG_BITS = 9;
  private static final int BASE_ENTRIES = 4096;
  private static final int BRANCHES_PER_AGING = 1 << 18;

  // A word has a lane for each table, so that one operation serves all four.
  private static final int LANE_BITS = 16;
  private static final long EACH_LANE = 0x0001_0001_0001_0001L;

  // An entry is a tag above the usefulness above the counter, which says taken from 4 up.
  private static final int COUNTER = 7;
  private static final int WEAKLY_TAKEN = 4;
  private static final int USE = 1 << 3;
  private static final int USEFULNESS = 3 * USE;
  private static final int TAG_SHIFT = 5;
  private static final short EMPTY = 1 << (TAG_SHIFT + TAG_BITS);

  private final byte[] base = new byte[BASE_ENTRIES];
  private final short[] tagged = new short[TABLES << INDEX_BITS];

  // The outcomes, newest in the lowest bit of the first.
  private long recent;
  private long older;
  private long oldest;

  // Each table's history, folded to the width of its index and of its tag, in a lane of its own.
  private long indexFolds;
  private long tagFolds;

  // Where the branch in hand falls in each table, and its tag there.
  private long indices;
  private long tags;

  private int branches;

  /** From zero up, a new entry is trusted less than the prediction that it overrides. */
  private int distrustOfNew;

  Tage() {
    Arrays.fill(base, (byte) 2);
    Arrays.fill(tagged, EMPTY);
  }

  /** Predicts a branch, learns that it was {@code taken} or not, and says if it was right. */
  boolean predicts(int pc, boolean taken) {
    int hash = pc ^ (pc >>> INDEX_BITS) ^ (pc >>> (2 * INDEX_BITS));
    indices = indexFolds ^ ((hash & ((1 << INDEX_BITS) - 1)) * EACH_LANE);
    // The PC is scrambled, or two branches that share an index would share a tag as well.
    tags = tagFolds ^ (((hash * 0x9E3779B1) >>> (Integer.SIZE - TAG_BITS)) * EACH_LANE);
    int matches = match(0) | match(1) | match(2) | match(3);
    int provider = highest(matches);
    int second = highest(matches ^ Integer.highestOneBit(matches));
    int baseIndex = hash & (BASE_ENTRIES - 1);
    boolean prediction = second >= 0 ? saysTaken(tagged[indexOf(second)]) : base[baseIndex] >= 2;
    if (provider >= 0) {
      prediction = consult(indexOf(provider), prediction, taken);
    } else {
      base[baseIndex] = (byte) step(base[baseIndex], taken, 0, 3);
    }
    if (prediction != taken) {
      allocate(provider + 1, taken);
    }
    remember(taken ? 1 : 0);
    return prediction == taken;
  }

  /** Returns the prediction that the longest match leads to, and trains it. */
  private boolean consult(int index, boolean alternative, boolean taken) {
    int entry = tagged[index];
    int counter = entry & COUNTER;
    int usefulness = (entry & USEFULNESS) / USE;
    boolean own = saysTaken(entry);
    boolean fresh = usefulness == 0 && (counter == WEAKLY_TAKEN || counter == WEAKLY_TAKEN - 1);
    boolean prediction = (fresh && distrustOfNew >= 0) ? alternative : own;
    if (own != alternative) {
      usefulness = step(usefulness, own == taken, 0, 3);
      distrustOfNew = fresh ? step(distrustOfNew, own != taken, -8, 7) : distrustOfNew;
    }
    int tag = entry & ~(USEFULNESS | COUNTER);
    tagged[index] = (short) (tag | (usefulness * USE) | step(counter, taken, 0, COUNTER));
    return prediction;
  }

  /** Takes the first useless entry from table {@code first} on, or else ages them all. */
  private void allocate(int first, boolean taken) {
    for (int table = first; table < TABLES; table++) {
      int index = indexOf(table);
      if ((tagged[index] & USEFULNESS) == 0) {
        tagged[index] =
            (short) ((tagOf(table) << TAG_SHIFT) | (taken ? WEAKLY_TAKEN : WEAKLY_TAKEN - 1));
        return;
      }
    }
    for (int table = first; table < TABLES; table++) {
      int index = indexOf(table);
      tagged[index] = (short) (tagged[index] - USE);
    }
  }

  private void remember(long outcome) {
    indexFolds = fold(indexFolds, outcome, INDEX_BITS);
    tagFolds = fold(tagFolds, outcome, TAG_BITS);
    oldest = oldest << 1 | older >>> (Long.SIZE - 1);
    older = older << 1 | recent >>> (Long.SIZE - 1);
    recent = recent << 1 | outcome;
    branches++;
    if (branches % BRANCHES_PER_AGING == 0) {
      for (int i = 0; i < tagged.length; i++) {
        tagged[i] = (short) ((tagged[i] & ~USEFULNESS) | ((tagged[i] >> 1) & USE));
      }
    }
  }

  private long fold(long folds, long entering, int bits) {
    long shifted =
        (folds << 1 | entering * EACH_LANE)
            ^ leaving(recent, 0, SHORT, bits)
            ^ leaving(recent, 1, MEDIUM, bits)
            ^ leaving(recent, 2, LONG, bits)
            ^ leaving(oldest, 3, LONGEST, bits);
    return (shifted ^ ((shifted >>> bits) & EACH_LANE)) & (((1 << bits) - 1) * EACH_LANE);
  }

  /** The outcome that a table's history loses, where its fold has it. */
  private static long leaving(long outcomes, int table, int length, int bits) {
    return ((outcomes >>> ((length - 1) % Long.SIZE)) & 1) << (table * LANE_BITS + length % bits);
  }

  /** The table's bit, if it knows the branch. */
  private int match(int table) {
    int difference = (tagged[indexOf(table)] >> TAG_SHIFT) ^ tagOf(table);
    return ((difference - 1) >>> (Integer.SIZE - 1)) << table;
  }

  /** The last of some tables, or -1. */
  private static int highest(int tables) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(tables);
  }

  private int indexOf(int table) {
    return (table << INDEX_BITS) | (char) (indices >>> (table * LANE_BITS));
  }

  private int tagOf(int table) {
    return (char) (tags >>> (table * LANE_BITS));
  }

  private static boolean saysTaken(int entry) {
    return (entry & COUNTER) >= WEAKLY_TAKEN;
  }

  private static int step(int value, boolean up, int least, int most) {
    return Math.max(least, Math.min(most, value + (up ? 1 : -1)));
  }
}
