package org.wispsleep.breathing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.wispsleep.Internal;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.signal.SkippingSink;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Span;

/**
 * Follows breathing, at 5 to 45 breaths a minute, in any array of channels (Yu et al. 2021).
 *
 * <p>Each five seconds get their rate from the half minute around them. That window slides aside to
 * keep clear of movements, gaps and the ends of the recording. Only a minute and a half of the
 * channels is held; the results take about 200 kB an hour.
 */
public final class BreathingTracker implements FrameSink, SkippingSink {
  private static final double WORKING_RATE = 10;
  private static final int STEP_SECONDS = 5;
  private static final int WINDOW_SECONDS = 30;
  private static final int SHORTEST_WINDOW_SECONDS = 12;
  private static final int NOTICE_SECONDS = 30;
  private static final int LONGEST_GAP_SECONDS = 2;

  private final int framesASample;
  private final double rate;
  private final double[] sums;
  private final int[] counts;
  private final RecentFrames recent;
  private final Fusion fusion;
  private final Queue<Span> movements = new PriorityQueue<>(Comparator.comparingLong(Span::start));
  private final List<Breathing> found = new ArrayList<>();
  private final SparseSamples waveform = new SparseSamples();
  private double origin = Double.NaN;
  private int summed;
  private int done;
  private long movingUntil;

  /**
   * Starts a recording.
   *
   * @param rate frames a second. Every frame must be given, with NaN for what is missing.
   */
  public BreathingTracker(int channels, double rate) {
    if (channels < 1 || !(rate >= 0.5 && Double.isFinite(rate))) {
      throw new IllegalArgumentException(channels + " channels at " + rate + " Hz will not do");
    }
    framesASample = Math.max(1, (int) (rate / WORKING_RATE));
    this.rate = rate / framesASample;
    sums = new double[channels];
    counts = new int[channels];
    int capacity = samples(2 * WINDOW_SECONDS + NOTICE_SECONDS + STEP_SECONDS);
    recent = new RecentFrames(channels, capacity, samples(LONGEST_GAP_SECONDS));
    fusion = new Fusion(this.rate);
  }

  /**
   * Leaves out a time in which the person moves. Say so at any time beforehand, or before the
   * frames are 30 seconds past its start. A long movement may be told in parts, which may overlap.
   */
  public void moved(Span movement) {
    movements.add(movement);
  }

  @Override
  public void accept(double time, double[] values) {
    if (Double.isNaN(origin)) {
      origin = time;
    }
    for (int c = 0; c < sums.length; c++) {
      if (Double.isFinite(values[c])) {
        sums[c] += values[c];
        counts[c]++;
      }
    }
    if (++summed == framesASample) {
      Arrays.setAll(sums, c -> sums[c] / counts[c]);
      recent.add(sums);
      Arrays.fill(sums, 0);
      Arrays.fill(counts, 0);
      summed = 0;
      advance(recent.count() - samples(WINDOW_SECONDS + NOTICE_SECONDS));
    }
  }

  @Internal
  @Override
  public void skip(long frames) {
    // No window reaches into the gap, so all that came before it can be finished now.
    advance(recent.count());
    int samples = Math.toIntExact((summed + frames) / framesASample);
    summed = (int) ((summed + frames) % framesASample);
    recent.skip(samples);
    done += samples;
  }

  /** Ends the recording. The spans are in order, and leave out times with no clear rhythm. */
  public List<Breathing> finish() {
    advance(recent.count());
    return List.copyOf(found);
  }

  /** The fused waveform, which is whole after {@link #finish}. */
  public Waveform waveform() {
    double centre = (framesASample - 1) * 500 / (rate * framesASample);
    return new Waveform(origin + centre, rate, waveform, done);
  }

  private void advance(int until) {
    recent.block(recent.count() - 1L, movingUntil);
    while (!movements.isEmpty() && index(movements.element().start()) < recent.count()) {
      Span movement = movements.remove();
      long end = (long) Math.ceil(index(movement.end()));
      recent.block((long) Math.floor(index(movement.start())), end);
      movingUntil = Math.max(movingUntil, end);
    }
    while (done < until) {
      if (recent.usable(done)) {
        step();
      } else {
        fusion.restart();
        append(Double.NaN);
      }
    }
  }

  private void step() {
    int length = samples(WINDOW_SECONDS);
    int first = done;
    while (first > done - length && recent.usable(first - 1)) {
      first--;
    }
    int end = done;
    while (end < done + length && recent.usable(end)) {
      end++;
    }
    int until = Math.min(end, done + samples(STEP_SECONDS));
    int from = Math.max(first, Math.min((done + until - length) / 2, end - length));
    int to = Math.min(end, from + length);
    if (to - from < samples(SHORTEST_WINDOW_SECONDS)) {
      append(Double.NaN);
      return;
    }
    var window = new Window(recent.window(from, to), rate);
    fusion
        .next(window, from, (done + until) / 2 - from)
        .map(rhythm -> span(done, until, rhythm))
        .filter(span -> span.millis() > 0)
        .ifPresent(found::add);
    double[] shape = fusion.shape(window);
    while (done < until) {
      append(shape[done - from]);
    }
  }

  private Breathing span(int from, int to, Rhythm rhythm) {
    return new Breathing(
        Math.round(origin + from * 1000.0 / rate),
        Math.round(origin + to * 1000.0 / rate),
        Math.round(6000 * rate / rhythm.period()) / 100.0,
        Math.round(100 * rhythm.quality()) / 100.0);
  }

  private void append(double value) {
    if (!Double.isNaN(value)) {
      waveform.set(done, (float) value);
    }
    done++;
  }

  private double index(long time) {
    return (time - origin) * rate / 1000;
  }

  private int samples(int seconds) {
    return (int) Math.round(seconds * rate);
  }
}
