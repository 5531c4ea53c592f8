package org.wispsleep.sensor;

import static org.wispsleep.sensor.ChannelNames.key;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.channels.ChannelFile;
import org.wispsleep.format.channels.Source;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.signal.Resampler;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.StageSpan;

/**
 * Chosen channels of a channels CSV or an EDF file. Nothing stays open between calls.
 *
 * <p>A sensor says which channels it would take, as in {@code Channels.open(input).first("ecg")}.
 * The user's {@code channels} option overrules it.
 */
public final class Channels {
  /** The option that names channels, for {@link Sensor#options}. */
  public static final Map<String, String> OPTION =
      Map.of("channels", "the names of the channels to use, with commas between them");

  /** For {@link Sensor#files}. */
  public static final String FILES = "channels CSV or EDF";

  private final Input input;
  private final ChannelFile file;
  private final int[] chosen;

  private Channels(Input input, ChannelFile file, int[] chosen) {
    this.input = input;
    this.file = file;
    this.chosen = chosen;
  }

  /** The channels that the user named, or else all. Goes through the file once, to check it. */
  public static Channels open(Input input) {
    ChannelFile file = ChannelFile.open(source(input));
    var all = new Channels(input, file, IntStream.range(0, file.names().size()).toArray());
    if (all.chosen.length == 0) {
      throw UserException.invalid(
          input.name() + " has no channel; it needs a column of numbers, or an EDF signal");
    }
    String option = input.options().get("channels");
    return option == null ? all : all.named(List.of(option.split(",", -1)));
  }

  /** An input as the readers of formats take it, as for a hypnogram. */
  public static Source source(Input input) {
    return new Source(
        input::open,
        input.name(),
        input.start(),
        input.zone(),
        Input.LARGEST,
        input.longest(),
        input.latest(),
        input.memory());
  }

  /** The names as written, in the order of a frame's values. */
  public List<String> names() {
    return Arrays.stream(chosen).mapToObj(file.names()::get).toList();
  }

  /** The units as written, or empty. */
  public List<String> units() {
    return Arrays.stream(chosen).mapToObj(file::unit).toList();
  }

  /**
   * These channels, in this order. Case and punctuation do not matter; a missing one is refused.
   */
  public Channels named(List<String> wanted) {
    return new Channels(input, file, wanted.stream().mapToInt(this::place).toArray());
  }

  /** The channels whose names pass; all of these, if none does or the user named them. */
  public Channels preferring(Predicate<String> test) {
    List<String> names = file.names();
    int[] passing = Arrays.stream(chosen).filter(i -> test.test(names.get(i))).toArray();
    return passing.length == 0 || input.options().containsKey("channels")
        ? this
        : new Channels(input, file, passing);
  }

  /** One channel: that with the earliest of the words in its name, or else the first. */
  public Channels first(String... words) {
    for (String word : words) {
      if (names().stream().anyMatch(name -> key(name).contains(key(word)))) {
        return preferring(name -> key(name).contains(key(word))).first();
      }
    }
    return new Channels(input, file, new int[] {chosen[0]});
  }

  /** The usual number of frames a second: that of the fastest channel. */
  public double rate() {
    return Arrays.stream(chosen).mapToDouble(file::rate).max().orElseThrow();
  }

  /** From the first frame to one step after the last. */
  public Interval span() {
    return file.span();
  }

  /** Gives every frame, with rising times. Each call reads the file again. */
  public void read(FrameSink sink) {
    file.read(chosen, sink);
  }

  /** The same at a fixed rate, with NaN where frames are more than some milliseconds apart. */
  public void read(double rate, double longestGap, FrameSink sink) {
    var resampler = new Resampler(chosen.length, rate, longestGap, sink);
    read(resampler);
    resampler.finish();
  }

  /** The labelled postures; none unless labels are wanted. */
  public List<PostureSpan> postures() {
    return input.wants(Input.Wish.LABELS) ? file.postures() : List.of();
  }

  /** The scored stages; none unless labels are wanted. */
  public List<StageSpan> stages() {
    return input.wants(Input.Wish.LABELS) ? file.stages() : List.of();
  }

  /** That of the file's own times, if they have one. */
  public @Nullable ZoneOffset offset() {
    return file.offset();
  }

  private int place(String wanted) {
    List<String> names = file.names();
    int exact = names.indexOf(wanted.trim());
    int place =
        exact >= 0 ? exact : names.stream().map(ChannelNames::key).toList().indexOf(key(wanted));
    if (place < 0) {
      throw UserException.invalid(
          "%s has no channel %s; use one of %s"
              .formatted(input.name(), TextFiles.quote(wanted.trim()), ChannelNames.list(names)));
    }
    return place;
  }
}
