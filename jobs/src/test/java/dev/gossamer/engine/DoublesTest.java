package dev.gossamer.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoublesTest {

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4095, 4096, 4097, 12_289})
  void arraysAroundABatchComeBackWhole(int length) {
    double[] values =
        new SplittableRandom(length).longs(length).mapToDouble(Double::longBitsToDouble).toArray();
    assertThat(SerializationUtils.roundtrip(new Doubles(values)).values()).isEqualTo(values);
  }
}
