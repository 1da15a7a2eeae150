package dev.gossamer.measure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SpectrumTest {
  @Test
  void aTargetIsMetOnlyWithTheMarginAndBySettledValues() {
    assertThat(new Spectrum(0.71, 1.29, true, 9).meets(0.3)).isTrue();
    assertThat(new Spectrum(0.703, 1.2, true, 9).meets(0.3)).isFalse();
    assertThat(new Spectrum(0.9, 1.1, false, 9).meets(0.3)).isFalse();
  }
}
