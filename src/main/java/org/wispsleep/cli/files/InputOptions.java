package org.wispsleep.cli.files;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.format.table.MissingHeader;
import org.wispsleep.format.table.Times;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.sensor.catalog.Sensors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how to read a recording. */
public final class InputOptions {
  private static final Duration PATIENCE = Duration.ofSeconds(1);
  private static final int STEPS = 1_000;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--sensor",
      paramLabel = "KIND",
      defaultValue = "wisp",
      completionCandidates = Names.class,
      description = "The kind of recording: ${COMPLETION-CANDIDATES}. Default: wisp.")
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

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "One of the sensor's own options, which `wispsleep sensors` lists.")
  private Map<String, String> options = new LinkedHashMap<>();

  public Sensor sensor() {
    return checked(
        "",
        () -> {
          Sensor found = Sensors.named(sensor);
          Sensors.check(found, options.keySet());
          return found;
        });
  }

  /** The zone to show times in: the one asked for, or else the recording's own offset. */
  public ZoneId shownZone(@Nullable ZoneOffset offset) {
    return zone != null ? zone : Objects.requireNonNullElse(offset, ZoneOffset.UTC);
  }

  /** Does work on a file, with a progress bar if it takes long. */
  public <T> T read(
      Path file, List<ModelFile> models, Set<Input.Wish> wishes, Function<Input, T> work) {
    String from = start;
    Long origin = from == null ? null : checked("--start: ", () -> Times.parse(from, zone));
    try (Progress progress =
        new Progress(
            spec.commandLine().getErr(), "Reading " + file.getFileName(), STEPS, PATIENCE)) {
      return work.apply(
          new Input(
              file,
              file.toString(),
              origin,
              zone,
              options,
              models,
              wishes,
              share -> progress.reach(Math.round(share * STEPS))));
    } catch (UserException e) {
      throw withSensorHint(e);
    }
  }

  /** A file that is not WISP reads at all is most often another sensor's, without its flag. */
  private UserException withSensorHint(UserException refusal) {
    if (spec.commandLine().getParseResult().hasMatchedOption("--sensor")
        || !MissingHeader.wanted(refusal, "epc")) {
      return refusal;
    }
    return UserException.invalid(
        refusal.getMessage()
            + ". If it is not from WISPs, give --sensor; `wispsleep sensors` lists the kinds",
        refusal);
  }

  /** Turns a complaint about an option into wrong use. */
  public <T> T checked(String prefix, Supplier<T> parse) {
    try {
      return parse.get();
    } catch (UserException e) {
      throw new ParameterException(spec.commandLine(), prefix + e.getMessage(), e);
    }
  }

  /** The sensors, for help and completion. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Sensors.all().stream().map(Sensor::name).iterator();
    }
  }
}
