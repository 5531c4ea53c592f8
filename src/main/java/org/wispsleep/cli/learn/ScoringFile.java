package org.wispsleep.cli.learn;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.format.channels.Hypnogram;
import org.wispsleep.format.channels.Source;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.sensor.Input;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.StageSpan;

/** Reads a hypnogram onto its recording's clock. If either has no date, the two start together. */
final class ScoringFile {
  /** A time that counts from the default origin is in 1970. */
  private static final long FIRST_DATE = Duration.ofDays(365).toMillis();

  private ScoringFile() {}

  static List<StageSpan> read(Path file, Input input, Span recording) {
    if (input.start() != null || recording.start() < FIRST_DATE) {
      return from(input.origin(), file, input);
    }
    List<StageSpan> stages = from(null, file, input);
    return stages.get(0).start() < FIRST_DATE ? from(recording.start(), file, input) : stages;
  }

  private static List<StageSpan> from(@Nullable Long start, Path file, Input input) {
    return Hypnogram.read(
        new Source(
            () -> TextFiles.open(file),
            file.toString(),
            start,
            input.zone(),
            Input.LARGEST,
            Input.LONGEST));
  }
}
