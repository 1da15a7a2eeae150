package dev.gossamer.runtime.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.linalg.Precision;
import java.util.SplittableRandom;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PackedDoublesTest {

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4095, 4096, 4097, 12_289})
  void arraysAroundABatchComeBackWhole(int length) {
    double[] values =
        new SplittableRandom(length).longs(length).mapToDouble(Double::longBitsToDouble).toArray();
    assertThat(SerializationUtils.roundtrip(new PackedDoubles(values)).values()).isEqualTo(values);
  }

  @ParameterizedTest
  @CsvSource({"ROUGH, 2", "SINGLE, 4", "FULL, 8"})
  void roundedNumbersTravelShortAndUnchanged(Precision precision, int bytes) {
    double[] values =
        precision.roundInPlace(new SplittableRandom(1).doubles(10_000, -1e200, 1e200).toArray());
    byte[] sent = SerializationUtils.serialize(new PackedDoubles(values));
    assertThat(sent.length).isBetween(10_000 * bytes, 10_200 * bytes);
    assertThat(SerializationUtils.<PackedDoubles>deserialize(sent).values()).isEqualTo(values);
  }
}
