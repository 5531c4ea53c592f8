package org.wispsleep.sensor.ecg;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.HeapLimit;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.sensor.ChannelNames;
import org.wispsleep.sensor.Channels;
import org.wispsleep.sensor.Input;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.signal.Resampler;
import org.wispsleep.timeline.Interval;

/**
 * The one channel of a recording that is searched for beats.
 *
 * @param rate samples a second
 * @param offset that of the file's own times, if they have one
 * @param samples reads the file into a sink
 */
record Lead(double rate, Interval span, @Nullable ZoneOffset offset, Consumer<FrameSink> samples) {
  static final String OPTION = "channels";

  private static final double SLOWEST = 100;
  private static final double FASTEST = 1000;
  private static final double LONGEST_GAP_MILLIS = 50;

  private static final Pattern SECOND = Pattern.compile("(e[ck]g)?(ml|lead)?ii(mv|uv)?");
  private static final Pattern ANY =
      Pattern.compile(".*e[ck]g.*|(ml|lead)?(i{1,3}|av[rlf]|v[1-6]?|mcl[1-6]?)(mv|uv)?");

  static Lead open(Input input) {
    Lead lead = WfdbHeader.claims(input) ? ofWfdb(input) : ofChannels(input);
    // Rounded times can make 100 Hz seem a little less.
    if (!(lead.rate >= 0.99 * SLOWEST)) {
      throw UserException.invalid(
          String.format(
              Locale.ROOT,
              "%s has %.1f samples a second, but an ECG needs at least %.0f; check the file and"
                  + " the unit of its times",
              input.name(),
              lead.rate,
              SLOWEST));
    }
    return lead;
  }

  /** Reads the whole lead. */
  List<Beat> beats(HeapLimit heap) {
    double working = Math.min(rate, FASTEST);
    var detector = new BeatDetector(working, heap);
    var resampler = new Resampler(1, working, LONGEST_GAP_MILLIS, detector);
    samples.accept(resampler);
    resampler.finish();
    return detector.finish();
  }

  private static Lead ofWfdb(Input input) {
    WfdbHeader header = WfdbHeader.read(input);
    List<String> names = header.signals().stream().map(WfdbHeader.Signal::name).toList();
    String wanted = input.options().get(OPTION);
    String name =
        wanted == null
            ? first(names, ANY).orElse(names.get(0))
            : first(names, Pattern.compile(ChannelNames.key(wanted), Pattern.LITERAL))
                .orElseThrow(() -> choose(input, "no signal " + TextFiles.quote(wanted), names));
    var signal = new WfdbSignal(input, header, names.indexOf(name));
    return new Lead(signal.rate(), signal.span(), null, signal::read);
  }

  private static Lead ofChannels(Input input) {
    Channels all = Channels.open(input);
    List<String> names = all.names();
    Channels one =
        names.size() == 1
            ? all
            : first(names, SECOND)
                .or(() -> first(names, ANY))
                .map(name -> all.named(List.of(name)))
                .orElseThrow(() -> choose(input, "no channel named like an ECG lead", names));
    return new Lead(one.rate(), one.span(), one.offset(), one::read);
  }

  private static Optional<String> first(List<String> names, Pattern pattern) {
    return names.stream()
        .filter(name -> pattern.matcher(ChannelNames.key(name)).matches())
        .findFirst();
  }

  private static UserException choose(Input input, String lack, List<String> names) {
    return UserException.invalid(
        "%s has %s; set %s to one of %s"
            .formatted(input.name(), lack, OPTION, ChannelNames.list(names)));
  }
}
