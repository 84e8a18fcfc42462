package dev.margay.studies.internal.reproduce;

import dev.margay.studies.internal.result.Figures;
import java.util.Locale;

/** Figures as the cells of a bundled study's tables. */
public final class Cells {
  /** A figure that is not known. It survives arithmetic, and prints as a dash. */
  public static final double NONE = Double.NaN;

  public static final String DASH = "-";

  private Cells() {}

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value) ? Figures.fixed(value, decimals) : DASH;
  }

  /** Such as {@code 1.06}. */
  public static String ratio(double value) {
    return fixed(value, 2);
  }

  /** A ratio as a change: 1.06 is {@code +6.0%}. */
  public static String change(double ratio) {
    return Double.isFinite(ratio) ? String.format(Locale.ROOT, "%+.1f%%", 100 * (ratio - 1)) : DASH;
  }

  /** Such as {@code 712 us}. */
  public static String scaled(double value, String unit) {
    return Double.isFinite(value) ? Figures.scaled(value, unit) : DASH;
  }

  /** Such as {@code 1,234}. */
  public static String whole(double value) {
    return Double.isFinite(value) ? Figures.whole((long) value) : DASH;
  }

  /** A share of one: 0.256 is {@code 25.6%} with one decimal. */
  public static String percent(double share, int decimals) {
    return Double.isFinite(share) ? fixed(100 * share, decimals) + "%" : DASH;
  }
}
