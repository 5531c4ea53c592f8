package org.wispsleep.sensor.breathing;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.wispsleep.breathing.BreathingFeatures;
import org.wispsleep.breathing.BreathingTracker;
import org.wispsleep.error.UserException;
import org.wispsleep.format.reads.Recording;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.sensor.Channels;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Reads;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** A belt or an airflow sensor, in any unit; or the radio signal of a tag that is worn. */
public final class BreathingSensor implements Sensor {
  /** Names of breathing waveforms, but not of rates that a monitor has worked out from them. */
  private static final Pattern WAVEFORM =
      Pattern.compile(
          "(?i)^(?!.*(rate|bpm|event)).*(resp|breath|chest|thor|abd|belt|effort|flow|nasal)");

  private static final double LOWEST_RATE = 0.5;
  private static final double HIGHEST_RATE = 10;

  /** The longest pause, in milliseconds, that a line is drawn across. */
  private static final double LONGEST_GAP = 2_500;

  /** The heap that a channel takes in the tracker, for each sample a second. */
  private static final double CHANNEL_BYTES = 1_700;

  @Override
  public String name() {
    return "breathing";
  }

  @Override
  public String files() {
    return Channels.FILES + " of a belt or airflow, or a reads CSV";
  }

  @Override
  public Map<String, String> options() {
    return Channels.OPTION;
  }

  @Override
  public boolean tellsSleep() {
    return false;
  }

  @Override
  public Measured read(Input input) {
    if (holdsReads(input)) {
      try (Recording recording =
          Reads.open(input, Reads.options(input).withoutLabels().withLongest(input.longest()))) {
        return Measured.of(Reads.withBreathing(Timeline.over(recording.span()), recording, input))
            .withOffset(recording.offset());
      }
    }
    Channels channels = Channels.open(input).preferring(WAVEFORM.asPredicate());
    double rate = Math.min(HIGHEST_RATE, channels.rate());
    if (!(rate >= LOWEST_RATE)) {
      throw UserException.invalid(
          input.name()
              + " has less than one sample in 2 s, too few to show a breath; give the waveform"
              + " itself, or a table of rates with --sensor epochs");
    }
    int width = channels.names().size();
    input
        .heap()
        .require(width, "channels", Math.round(CHANNEL_BYTES * rate), "set channels to a few");
    Jolts jolts = new Jolts(channels.span(), width);
    channels.read(rate, LONGEST_GAP, jolts);
    List<Movement> movements = jolts.finish();
    BreathingTracker tracker = new BreathingTracker(width, rate);
    movements.forEach(tracker::moved);
    channels.read(rate, LONGEST_GAP, tracker);
    List<Breathing> rates = Track.BREATHING.clip(tracker.finish(), channels.span());
    return Measured.of(Timeline.over(channels.span()).with(Track.BREATHING, rates))
        .withEpochs(BreathingFeatures.of(channels.span(), tracker.waveform(), rates, movements))
        .withScoring(channels.stages())
        .withOffset(channels.offset());
  }

  private static boolean holdsReads(Input input) {
    try (InputStream in = input.open()) {
      return Recording.hasHeader(in, input.name());
    } catch (IOException e) {
      throw TextFiles.failure(input.name(), e);
    }
  }
}
