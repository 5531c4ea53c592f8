package org.wispsleep.sensor.wificsi;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.wispsleep.breathing.BreathingFeatures;
import org.wispsleep.breathing.BreathingTracker;
import org.wispsleep.error.UserException;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.sensor.wificsi.Movements.Thresholds;
import org.wispsleep.signal.SkippingSink;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Spans;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** A Wi-Fi link across the bed, measured by an Intel 5300 card: WiFi-Sleep (Yu et al. 2021). */
public final class WifiCsiSensor implements Sensor {
  private static final String CARRIER = "carrier";
  private static final String RATE = "rate";
  private static final String LIMB = "limb";
  private static final String MAJOR = "major";
  private static final double USUAL_GIGAHERTZ = 5.32;

  @Override
  public String name() {
    return "wifi-csi";
  }

  @Override
  public String files() {
    return "Intel 5300 CSI Tool .dat";
  }

  @Override
  public Map<String, String> options() {
    Thresholds usual = Thresholds.DEFAULT;
    return Map.of(
        CARRIER, "the carrier frequency in GHz; by default " + USUAL_GIGAHERTZ,
        RATE, "packets a second, to use in place of the card's clock",
        LIMB, "the moving share of the signal that is a movement; by default " + usual.limb(),
        MAJOR, "the share that is a major movement; by default " + usual.major());
  }

  @Override
  public Measured read(Input input) {
    double carrier = 1e9 * input.number(CARRIER, 2, 7.2).orElse(USUAL_GIGAHERTZ);
    Thresholds thresholds = thresholds(input);
    Link link = new Link(input, input.number(RATE, 1, 10_000));
    boolean fast = link.rate() >= Movements.LEAST_RATE;
    var tracker = new BreathingTracker(Ratios.CHANNELS, link.rate());
    var movements = new Movements(link.rate(), carrier, thresholds, tracker::moved);
    link.read(
        Ratios.CHANNELS,
        link.paired() ? new Ratios()::fill : Ratios::amplitudes,
        fast ? SkippingSink.all(movements, tracker) : tracker);
    List<Movement> moves = movements.found();
    List<Breathing> breathing = outside(moves, tracker.finish());
    Timeline timeline = Timeline.over(link.span()).with(Track.BREATHING, breathing);
    if (!fast) {
      return Measured.of(timeline.clip(link.span()));
    }
    timeline = timeline.with(Track.MOVEMENTS, moves).clip(link.span());
    Epochs epochs =
        BreathingFeatures.of(link.span(), tracker.waveform(), breathing, timeline.movements());
    return Measured.of(timeline).withEpochs(whereSomeoneIs(epochs));
  }

  /** With neither breath nor movement, the bed may be empty or the link down: that is not sleep. */
  private static Epochs whereSomeoneIs(Epochs epochs) {
    double[] activity = epochs.get(Epochs.ACTIVITY);
    double[] rates = epochs.get(Epochs.BREATHING_RATE);
    Arrays.setAll(activity, i -> activity[i] > 0 || rates[i] > 0 ? activity[i] : Double.NaN);
    return epochs.with(Epochs.ACTIVITY, activity);
  }

  /** A weak movement has no rate, but leaves the chest in place, so windows reach across it. */
  static List<Breathing> outside(List<Movement> movements, List<Breathing> breathing) {
    return Track.BREATHING.within(breathing, Spans.gaps(movements, Interval.ALWAYS));
  }

  private static Thresholds thresholds(Input input) {
    double limb = input.number(LIMB, 0.001, 1).orElse(Thresholds.DEFAULT.limb());
    double major = input.number(MAJOR, 0.001, 1).orElse(Thresholds.DEFAULT.major());
    if (major < limb) {
      throw UserException.invalid(
          "major is " + major + ", which is below limb at " + limb + "; raise major or lower limb");
    }
    return new Thresholds(limb, major);
  }
}
