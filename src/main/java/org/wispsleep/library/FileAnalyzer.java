package org.wispsleep.library;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.sensor.catalog.Sensors;

/**
 * Analyses recordings of one sensor, as {@code wispsleep analyze} does.
 *
 * <p>It is immutable, so threads may share it, and each {@code with} method gives a copy.
 */
public final class FileAnalyzer {
  private final Sensor sensor;
  private final List<ModelFile> models;
  private final Map<String, String> options;
  private final @Nullable ZoneId zone;

  private FileAnalyzer(
      Sensor sensor, List<ModelFile> models, Map<String, String> options, @Nullable ZoneId zone) {
    this.sensor = sensor;
    this.models = models;
    this.options = options;
    this.zone = zone;
  }

  /**
   * An analyzer with no model of its own. Without a posture model, WISP reads give movements only.
   *
   * @param sensor a name that {@code wispsleep sensors} lists, such as {@code wisp}
   * @throws UserException if there is no such sensor
   */
  public static FileAnalyzer of(String sensor) {
    return new FileAnalyzer(Sensors.named(sensor), List.of(), Map.of(), null);
  }

  /**
   * Adds a posture model or a sleep model, in place of any earlier one for the same task.
   *
   * @param file from {@code wispsleep train} or the service; it is read now
   * @throws UserException if the file cannot be read as a model
   */
  public FileAnalyzer withModel(Path file) {
    ModelFile model = ModelFile.read(file);
    Stream<ModelFile> others = models.stream().filter(each -> !each.task().equals(model.task()));
    return new FileAnalyzer(
        sensor, Stream.concat(others, Stream.of(model)).toList(), options, zone);
  }

  /**
   * Sets one of the sensor's own options, as {@code --set} does.
   *
   * @throws UserException if the sensor has no such option
   */
  public FileAnalyzer withOption(String name, String value) {
    Sensors.check(sensor, Set.of(name));
    Map<String, String> more = new HashMap<>(options);
    more.put(name, value);
    return new FileAnalyzer(sensor, models, Map.copyOf(more), zone);
  }

  /** Sets the zone of times that a file gives without an offset. */
  public FileAnalyzer withZone(ZoneId zone) {
    return new FileAnalyzer(sensor, models, options, Objects.requireNonNull(zone, "zone"));
  }

  /**
   * Analyses a recording, and ignores any labels in it. Relative times count from 1970.
   *
   * @throws UserException if the file cannot be read, or a model or an option does not suit it
   */
  public Result analyze(Path file) {
    return read(file, null);
  }

  /**
   * Analyses a recording whose relative times count from a start.
   *
   * @throws UserException if the file cannot be read, or a model or an option does not suit it
   */
  public Result analyze(Path file, Instant start) {
    return read(file, start.toEpochMilli());
  }

  private Result read(Path file, @Nullable Long start) {
    Input input =
        new Input(file, file.toString(), start, zone, options, models, Set.of(), share -> {});
    return new Result(Sensors.analyze(sensor, input).timeline());
  }
}
