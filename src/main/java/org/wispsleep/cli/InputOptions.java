package org.wispsleep.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.error.UserException;
import org.wispsleep.format.reads.Recording;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.format.table.Times;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how to read a recording. */
final class InputOptions {
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--sensor",
      paramLabel = "KIND",
      defaultValue = "wisp",
      description = "The kind of recording. Default: wisp.")
  private String sensor;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description = "When a recording with relative times began. Default: 1970-01-01T00:00:00Z.")
  private @Nullable String start;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description =
          "The zone of times without an offset, and of the output, such as Europe/Berlin.")
  private @Nullable ZoneId zone;

  /** The zone to show times in: the one asked for, or else the recording's own offset. */
  ZoneId shownZone(@Nullable ZoneOffset offset) {
    return zone != null ? zone : Objects.requireNonNullElse(offset, ZoneOffset.UTC);
  }

  Recording.Options options() {
    if (!sensor.equals(BedModel.SENSOR)) {
      throw new ParameterException(
          spec.commandLine(), "there is no sensor '" + sensor + "'; use wisp");
    }
    try {
      return Recording.Options.DEFAULT
          .withZone(zone)
          .withStart(start == null ? 0 : Times.parse(start, zone));
    } catch (UserException e) {
      throw new ParameterException(spec.commandLine(), "--start: " + e.getMessage(), e);
    }
  }

  Recording read(Path file, Recording.Options options) {
    try (InputStream in = TextFiles.open(file);
        Progress progress =
            new Progress(
                spec.commandLine().getErr(),
                "Reading " + file.getFileName(),
                Files.size(file),
                PATIENCE)) {
      return Recording.read(progress.track(in), file.toString(), options);
    } catch (IOException e) {
      throw TextFiles.failure(file.toString(), e);
    }
  }
}
