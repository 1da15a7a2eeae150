package dev.gossamer.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PrecisionTest {
  @Property(tries = 200, seed = "3")
  void roundingIsWithinItsShareAtAnyMagnitude(@ForAll long seed) {
    Random random = new Random(seed);
    double value = random.nextGaussian() * Math.pow(10, random.nextInt(600) - 300);
    assertThat(Precision.ROUGH.round(value) / value).isCloseTo(1, within(0x1p-5));
    assertThat(Precision.SINGLE.round(value) / value).isCloseTo(1, within(0x1p-21));
    assertThat(Precision.FULL.round(value)).isEqualTo(value);
  }
}
