package dev.gossamer.linalg;

/**
 * How many leading bytes of a double are kept. Numbers are rounded before they travel, and travel
 * without their zero bytes. Unlike floats, they keep the whole range of exponents. Every execution
 * mode rounds alike, so that its results do not depend on whether anything does travel.
 */
public enum Precision {
  /** Two bytes, good to 3%: for a search direction, which need only be near the best one. */
  ROUGH(48),
  /** Four bytes, good to 5·10⁻⁷. */
  SINGLE(32),
  FULL(0);

  private final long half;
  private final long mask;

  Precision(int droppedBits) {
    half = (1L << droppedBits) >>> 1;
    mask = -1L << droppedBits;
  }

  public double round(double value) {
    return Double.longBitsToDouble((Double.doubleToRawLongBits(value) + half) & mask);
  }

  /** Rounds the values in place, and returns the same array. */
  public double[] roundInPlace(double[] values) {
    if (this != FULL) {
      for (int i = 0; i < values.length; i++) {
        values[i] = round(values[i]);
      }
    }
    return values;
  }

  /** The precision at which sums are exchanged when search directions have this one. */
  public Precision ofSums() {
    return this == ROUGH ? SINGLE : this;
  }
}
