package org.wispsleep.calibration;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wispsleep.error.UserException;
import org.wispsleep.movement.ThresholdLearner;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;
import org.wispsleep.wisp.Seconds;

/** Makes a bed's calibration from reads of the empty bed, which come in time order. */
public final class Zero implements Consumer<Read> {
  public static final Duration SHORTEST = Duration.ofSeconds(30);

  private static final int FEWEST_SAMPLES = 15;
  private static final int MOST_SAMPLES = 4_000;

  /** The least noise, in counts: a quiet sensor still rounds. */
  private static final double ROUNDING = 0.4;

  /** Trimming takes this much off the mean step of normal noise. */
  private static final double UNTRIMMED = 1.06;

  private final Map<Integer, List<Epc>> samples = new TreeMap<>();
  private final ThresholdLearner thresholds = new ThresholdLearner();
  private final Seconds seconds = new Seconds(thresholds::add);

  @Override
  public void accept(Read read) {
    if (read.epc().isAcceleration()) {
      seconds.accept(read);
      List<Epc> own = samples.computeIfAbsent(read.tag(), tag -> new ArrayList<>());
      if (own.size() < MOST_SAMPLES) {
        own.add(read.epc());
      }
    }
  }

  /**
   * Refuses reads that are too few, or in which the bed moved. A tag that was hardly read is left
   * out.
   */
  public Calibration finish() {
    seconds.flush();
    samples.values().removeIf(own -> own.size() < FEWEST_SAMPLES);
    if (samples.isEmpty()) {
      throw UserException.invalid(
          "no tag was read "
              + FEWEST_SAMPLES
              + " times while the bed was empty; check that the tags are being read, and zero it"
              + " for longer");
    }
    List<Calibration.Tag> tags = new ArrayList<>();
    samples.forEach((tag, own) -> tags.add(calibrate(tag, own)));
    return new Calibration(tags, thresholds.thresholds());
  }

  private static Calibration.Tag calibrate(int tag, List<Epc> own) {
    double perDegree = Math.toRadians(Objects.requireNonNull(own.get(0).layout()).countsPerG());
    List<Double> empty = new ArrayList<>();
    double noise = 0;
    double drift = 0;
    int third = own.size() / 3;
    for (int axis = 0; axis < 3; axis++) {
      int[] values = axis(own, axis);
      empty.add(trimmedMean(values));
      int[] steps =
          IntStream.range(1, values.length).map(i -> Math.abs(values[i] - values[i - 1])).toArray();
      noise += Math.max(ROUNDING, TagTilt.SD_PER_STEP * trimmedMean(steps) * UNTRIMMED) / 3;
      double moved =
          trimmedMean(Arrays.copyOfRange(values, 0, third))
              - trimmedMean(Arrays.copyOfRange(values, values.length - third, values.length));
      drift += moved * moved;
    }
    if (Math.sqrt(drift) > Math.max(1.5 * perDegree, 5 * noise * Math.sqrt(2.0 / third))) {
      throw UserException.invalid(
          "tag "
              + tag
              + " tilted while the bed should have been empty; let the mattress settle for a"
              + " minute, keep everyone off it, and zero it again");
    }
    return new Calibration.Tag(tag, perDegree, empty, noise / perDegree);
  }

  private static int[] axis(List<Epc> own, int axis) {
    return own.stream().mapToInt(epc -> epc.axis(axis)).toArray();
  }

  /** Without the tenth at each end, where the glitches are. */
  private static double trimmedMean(int[] values) {
    int cut = Math.max(1, values.length / 10);
    return Arrays.stream(values)
        .sorted()
        .skip(cut)
        .limit(values.length - 2L * cut)
        .average()
        .orElseThrow();
  }
}
