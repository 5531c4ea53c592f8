package org.wispsleep.breathing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.signal.Resampler;
import org.wispsleep.signal.SkippingSink;

/** Simulated breathing, in spells with gaps between them. */
class SkippedGapsTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 7.3, 10, 50})
  void skippingAGapGivesWhatEveryFrameOfItWould(double rate) {
    var skipping = new BreathingTracker(1, rate);
    var plain = new BreathingTracker(1, rate);

    breathe(rate, skipping, 4, 7.7, 31, 600.3);
    breathe(rate, plain::accept, 4, 7.7, 31, 600.3);

    assertThat(skipping.finish()).isNotEmpty().isEqualTo(plain.finish());
    assertThat(samples(skipping.waveform())).isEqualTo(samples(plain.waveform()));
  }

  @Test
  void aGapOfAMonthCostsSecondsOfFrames() {
    var frames = new AtomicLong();
    SkippingSink counter = (time, values) -> frames.incrementAndGet();

    breathe(10, counter, 30 * 86_400);

    assertThat(frames.get()).isBetween(2_000L, 2_100L);
  }

  /** Spells of 100 s, with gaps of some seconds. */
  private static void breathe(double rate, FrameSink sink, double... gaps) {
    var resampler = new Resampler(1, rate, 2_500, sink);
    double time = 0;
    for (int spell = 0; spell <= gaps.length; spell++) {
      for (int i = 0; i < 100 * rate; i++) {
        resampler.accept(time, new double[] {Math.sin(2 * Math.PI * time / 5_000)});
        time += 1000 / rate;
      }
      time += spell < gaps.length ? 1000 * gaps[spell] : 0;
    }
    resampler.finish();
  }

  private static double[] samples(Waveform waveform) {
    return IntStream.range(0, waveform.size()).mapToDouble(waveform::value).toArray();
  }
}
