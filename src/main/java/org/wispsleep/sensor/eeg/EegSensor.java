package org.wispsleep.sensor.eeg;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.sensor.Channels;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.timeline.Bands;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** One channel of EEG: each band's share of every epoch, and the deep sleep that delta shows. */
public final class EegSensor implements Sensor {
  /** The scoring rule: an epoch is N3 when slow waves fill this much of it. */
  private static final double DEEP_SHARE = 0.2;

  private static final int LEAST_RATE = 64;
  private static final int MOST_RATE = 2048;
  private static final double LONGEST_GAP_MILLIS = 100;

  /** The word itself, or a site of the 10-20 system. */
  private static final Predicate<String> EEG =
      Pattern.compile("(?i)^(?!.*e[ocmk]g).*(eeg|(?<![a-z])(fp|af|tp|[fcpot])(z|\\d))")
          .asPredicate();

  @Override
  public String name() {
    return "eeg";
  }

  @Override
  public String files() {
    return Channels.FILES;
  }

  @Override
  public Map<String, String> options() {
    return Map.of(
        "channels",
        "the name of the channel to use",
        "unit",
        "V, mV, uV or nV; by default the file's own, or else uV");
  }

  @Override
  public Measured read(Input input) {
    // Checking the file takes a pass of its own, which would fill the bar before the work began.
    var checked = new AtomicBoolean();
    DoubleConsumer progress =
        share -> input.progress().accept(checked.get() ? 0.1 + 0.9 * share : 0.1 * share);
    Channels channel = choose(input.reporting(progress));
    checked.set(true);
    String where = "channel " + TextFiles.quote(channel.names().get(0)) + " of " + input.name();
    long rate = Math.round(channel.rate());
    if (rate < LEAST_RATE) {
      throw UserException.invalid(
          "%s has %d samples a second, but an EEG needs %d; check its times, or set channels"
              .formatted(where, rate, LEAST_RATE));
    }
    int even = (int) Math.min(rate, MOST_RATE);
    String unit = input.options().getOrDefault("unit", channel.units().get(0));
    var shares = new BandShares(channel.span().start(), even, microvolts(unit, where));
    channel.read(even, LONGEST_GAP_MILLIS, shares);
    List<Bands> bands = shares.bands();
    if (bands.isEmpty()) {
      throw UserException.invalid(
          where
              + " has no 30 s of EEG: it is too short, flat or in another unit;"
              + " check the recording, or set channels or unit");
    }
    Timeline timeline =
        Timeline.over(channel.span()).with(Track.BANDS, bands).with(Track.DELTA_SLEEP, deep(bands));
    return Measured.of(timeline.clip(channel.span()))
        .withScoring(channel.stages())
        .withOffset(channel.offset());
  }

  /** Slow waves are scored at the front of the head, or failing that at its centre. */
  private static Channels choose(Input input) {
    Channels all = Channels.open(input);
    if (all.names().size() > 1
        && !input.options().containsKey("channels")
        && all.names().stream().noneMatch(EEG)) {
      throw UserException.invalid(
          input.name() + " has no channel named like an EEG; set channels to the one to use");
    }
    return all.preferring(EEG).first("f4", "f3", "fpz", "fz", "c4", "c3", "cz");
  }

  private static double microvolts(String unit, String where) {
    return switch (unit.trim().toLowerCase(Locale.ROOT).replaceFirst("olts?$", "")) {
      case "", "uv", "µv", "μv", "microv" -> 1;
      case "nv", "nanov" -> 1e-3;
      case "mv", "milliv" -> 1e3;
      case "v" -> 1e6;
      default ->
          throw UserException.invalid(
              "%s is in %s, which is no voltage; set unit to V, mV, uV or nV"
                  .formatted(where, TextFiles.quote(unit)));
    };
  }

  private static List<Interval> deep(List<Bands> bands) {
    List<Interval> deep = new ArrayList<>();
    for (Bands epoch : bands) {
      if (epoch.delta() >= DEEP_SHARE) {
        boolean joins = !deep.isEmpty() && deep.get(deep.size() - 1).end() == epoch.start();
        long from = joins ? deep.remove(deep.size() - 1).start() : epoch.start();
        deep.add(new Interval(from, epoch.end()));
      }
    }
    return deep;
  }
}
