package dev.gossamer.block;

import static dev.gossamer.error.BadInputException.require;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * What a weight of 1 in a loaded graph stands for. Weights whose squares would leave the range of a
 * double are divided by it once, and multiplied again on the way out. It is a power of two, so they
 * come back exactly.
 */
public record WeightUnit(double value) implements Serializable {
  public static final WeightUnit ONE = new WeightUnit(1);

  /** Squares and quotients of weights within these limits stay finite. */
  private static final double MIN_WEIGHT = 1e-150;

  private static final double MAX_WEIGHT = 1e150;

  /** The unit's exponent is limited so that the unit and its inverse are both exact. */
  private static final int MAX_EXPONENT = 1000;

  public static boolean isExtreme(double weight) {
    return weight < MIN_WEIGHT || weight > MAX_WEIGHT;
  }

  /** The unit in the middle of a range. Its exponent is even, so that roots scale exactly too. */
  public static WeightUnit between(double least, double greatest) {
    int middle = (Math.getExponent(least) + Math.getExponent(greatest)) / 4 * 2;
    return new WeightUnit(Math.scalb(1.0, Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, middle))));
  }

  public EdgeBlock scale(EdgeBlock read) {
    return read.withWeights(scale(read.storedWeights()));
  }

  public double[] scale(double[] read) {
    return value == 1 ? read : Arrays.stream(read).map(weight -> weight / value).toArray();
  }

  /**
   * Returns the weights in the input's terms. None is rounded to zero, which would lose its edge.
   */
  public EdgeBlock restore(EdgeBlock held) {
    DoubleUnaryOperator restored = weight -> Math.max(Double.MIN_VALUE, weight * value);
    return value == 1
        ? held
        : held.withWeights(Arrays.stream(held.storedWeights()).map(restored).toArray());
  }

  /** A sum of weights in the input's terms. Throws if no double holds it. */
  public double restoreTotal(double held) {
    require(
        Double.isFinite(held * value),
        "the weights add up to more than 1.8e308, the largest number that can be written: divide"
            + " them by a common factor");
    return held * value;
  }
}
