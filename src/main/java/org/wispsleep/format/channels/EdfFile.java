package org.wispsleep.format.channels;

import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.channels.EdfLayout.Signal;
import org.wispsleep.format.table.Postures;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.format.table.TimeCheck;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.StageSpan;

/** An EDF or EDF+ file. Frames come at the fastest chosen rate, and slower signals hold. */
final class EdfFile implements ChannelFile {
  /** How long a stage lasts if its annotation does not say. */
  private static final double EPOCH_SECONDS = 30;

  private static final int LONGEST_LABEL = 60;

  /** The heap that an annotation takes, and the most that a byte of annotations can become. */
  private static final long ANNOTATION_BYTES = 140;

  private static final long ANNOTATION_GROWTH = 45;

  /** Slow signals repeat their values; more repeats than this for each sample are refused. */
  private static final long MOST_REPEATS = 256;

  private static final Pattern POSTURE_WORD =
      Pattern.compile("(?i)^(?:body )?(?:posture|position)\\W*");

  private final Source source;
  private final EdfLayout layout;
  private final List<Signal> signals;
  private final List<Annotation> annotations = new ArrayList<>();
  private final Interval span;

  EdfFile(Source source) {
    this.source = source;
    try (InputStream in = source.bytes().open()) {
      layout = EdfLayout.read(in, source);
    } catch (IOException e) {
      throw TextFiles.failure(source.name(), e);
    }
    signals = layout.signals().stream().filter(signal -> !signal.isAnnotations()).toList();
    checkRecordSize();
    var onsets = new DoubleSummaryStatistics();
    TimeCheck check = source.timeCheck("record");
    EdfRecords.each(
        source,
        (onset, record, found) -> {
          onsets.accept(onset);
          if (onsets.getCount() == 1) {
            source.covering(time(onset), time(onset + layout.seconds()));
          }
          if (!layout.continuous()) {
            check.add(Math.round(time(onset)), onsets.getCount());
          }
          found.forEach(this::keep);
        });
    if (onsets.getCount() == 0) {
      throw UserException.invalid(source.name() + " has a header but no data; export it again");
    }
    check.finish();
    span = source.covering(time(onsets.getMin()), time(onsets.getMax() + layout.seconds()));
    annotations.sort(Comparator.comparingDouble(Annotation::onset));
  }

  @Override
  public List<String> names() {
    return signals.stream().map(Signal::label).toList();
  }

  @Override
  public String unit(int channel) {
    return signals.get(channel).unit();
  }

  @Override
  public double rate(int channel) {
    return signals.get(channel).samples() / layout.seconds();
  }

  @Override
  public Interval span() {
    return span;
  }

  @Override
  public void read(int[] channels, FrameSink sink) {
    Signal[] chosen = Arrays.stream(channels).mapToObj(signals::get).toArray(Signal[]::new);
    int frames = Arrays.stream(chosen).mapToInt(Signal::samples).max().orElse(0);
    if ((long) frames * chosen.length
        > MOST_REPEATS * Arrays.stream(chosen).mapToLong(Signal::samples).sum()) {
      throw UserException.invalid(
          "%s has %s signals at very different rates; set channels to those of one rate"
              .formatted(source.name(), chosen.length));
    }
    double[] values = new double[chosen.length];
    EdfRecords.each(
        source,
        (onset, record, found) -> {
          for (int frame = 0; frame < frames; frame++) {
            for (int i = 0; i < chosen.length; i++) {
              Signal signal = chosen[i];
              int at = 2 * (signal.first() + (int) ((long) frame * signal.samples() / frames));
              int sample = record[at + 1] << 8 | (record[at] & 0xFF);
              values[i] = signal.zero() + signal.gain() * sample;
            }
            sink.accept(time(onset + frame * layout.seconds() / frames), values);
          }
        });
  }

  /** A posture with no length lasts until the next. */
  @Override
  public List<PostureSpan> postures() {
    return LabelRuns.postures(runs(EdfFile::posture, Double.NaN));
  }

  /** A bare digit is more often an event's code than a stage. */
  @Override
  public List<StageSpan> stages() {
    return runs(text -> text.matches("-?\\d") ? null : Hypnogram.find(text), EPOCH_SECONDS)
        .spans((at, stage) -> new StageSpan(at.start(), at.end(), stage));
  }

  @Override
  public @Nullable ZoneOffset offset() {
    return null;
  }

  private void checkRecordSize() {
    long text =
        2L
            * layout.signals().stream()
                .filter(Signal::isAnnotations)
                .mapToLong(Signal::samples)
                .sum();
    long parsed = Math.min(ANNOTATION_GROWTH * text, ANNOTATION_BYTES * LabelRuns.MOST);
    long each = 2 + (2 * text + parsed) / layout.recordBytes();
    source
        .heap()
        .require(layout.recordBytes(), "bytes in a data record", each, "export shorter records");
  }

  private void keep(Annotation annotation) {
    if (!annotation.text().isEmpty() && annotation.text().length() <= LONGEST_LABEL) {
      annotations.add(annotation);
      source
          .heap()
          .require(annotations.size(), "annotations", ANNOTATION_BYTES, "export it with fewer");
    }
    if (annotations.size() > LabelRuns.MOST) {
      throw UserException.tooLarge(
          source.name()
              + " has more than "
              + LabelRuns.MOST
              + " annotations; export it with fewer");
    }
  }

  private <L> LabelRuns<L> runs(Function<String, @Nullable L> parse, double usualSeconds) {
    LabelRuns<L> runs = new LabelRuns<>(source.name());
    for (Annotation annotation : annotations) {
      L label = parse.apply(annotation.text());
      if (label != null) {
        double seconds = annotation.seconds() > 0 ? annotation.seconds() : usualSeconds;
        long start = Math.round(time(annotation.onset()));
        long end = Double.isNaN(seconds) ? span.end() : start + Math.round(1000 * seconds);
        if (Math.max(end, span.end()) - Math.min(start, span.start())
            > source.longest().toMillis()) {
          throw UserException.invalid(
              "%s has the annotation %s at %s s, which makes it cover more than %s days; correct its time or its length"
                  .formatted(
                      source.name(),
                      TextFiles.quote(annotation.text()),
                      Math.round(annotation.onset()),
                      source.longest().toDays()));
        }
        runs.add(start, end, label);
      }
    }
    return runs;
  }

  private static @Nullable Posture posture(String text) {
    try {
      return Postures.parse(POSTURE_WORD.matcher(text).replaceFirst(""));
    } catch (UserException aboutSomethingElse) {
      return null;
    }
  }

  private double time(double seconds) {
    return layout.start() + 1000 * seconds;
  }
}
