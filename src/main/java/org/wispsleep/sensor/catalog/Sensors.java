package org.wispsleep.sensor.catalog;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.wispsleep.analysis.Derived;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.sensor.accelerometer.AccelerometerSensor;
import org.wispsleep.sensor.audio.AudioSensor;
import org.wispsleep.sensor.breathing.BreathingSensor;
import org.wispsleep.sensor.capacitive.CapacitiveSensor;
import org.wispsleep.sensor.ecg.EcgSensor;
import org.wispsleep.sensor.eeg.EegSensor;
import org.wispsleep.sensor.epochs.EpochsSensor;
import org.wispsleep.sensor.pressure.PressureSensor;
import org.wispsleep.sensor.video.VideoSensor;
import org.wispsleep.sensor.wificsi.WifiCsiSensor;
import org.wispsleep.sensor.wisp.WispSensor;
import org.wispsleep.sleep.SleepClassifier;
import org.wispsleep.sleep.SleepModel;
import org.wispsleep.sleep.stages.StageModel;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Every sensor, in the order that users are shown them. */
public final class Sensors {
  private static final List<Sensor> ALL =
      List.of(
          new WispSensor(),
          new PressureSensor(),
          new CapacitiveSensor(),
          new AccelerometerSensor(),
          new AudioSensor(),
          new BreathingSensor(),
          new WifiCsiSensor(),
          new VideoSensor(),
          new EegSensor(),
          new EcgSensor(),
          new EpochsSensor());

  /** The heap that a span takes on its way to or from JSON. */
  private static final long SPAN_BYTES = 400;

  private Sensors() {}

  public static List<Sensor> all() {
    return ALL;
  }

  public static Sensor named(String name) {
    return ALL.stream()
        .filter(sensor -> sensor.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                UserException.invalid(
                    "there is no sensor "
                        + TextFiles.quote(name)
                        + "; use one of "
                        + String.join(", ", ALL.stream().map(Sensor::name).toList())));
  }

  /** Refuses an option that a sensor does not have. */
  public static void check(Sensor sensor, Set<String> options) {
    for (String option : options) {
      if (!sensor.options().containsKey(option)) {
        throw UserException.invalid(
            "sensor "
                + sensor.name()
                + " has no option "
                + TextFiles.quote(option)
                + "; it takes "
                + (sensor.options().isEmpty()
                    ? "none"
                    : String.join(", ", new TreeSet<>(sensor.options().keySet()))));
      }
    }
  }

  /** A recording's whole timeline: the sensor's own tracks, and what follows from them. */
  public static Measured analyze(Sensor sensor, Input input) {
    for (ModelFile model : input.models()) {
      if (model.task().equals(ModelFile.POSTURE) && !model.sensor().equals(sensor.name())) {
        throw UserException.invalid(
            model.name() + " is for --sensor " + model.sensor() + ", not " + sensor.name());
      }
    }
    Optional<ModelFile> own = input.model(ModelFile.SLEEP);
    own.ifPresent(Sensors::requireBuilt);
    Optional<ModelFile> ofStages = own.filter(file -> file.model().has(StageModel.MARK));
    StageModel stages = ofStages.map(file -> file.as(StageModel.class)).orElse(null);
    SleepModel sleep =
        stages != null ? null : own.map(file -> file.as(SleepModel.class)).orElse(null);
    Measured measured = sensor.read(input);
    Timeline timeline = measured.timeline();
    input.heap().require(spans(timeline), "spans in its tracks", SPAN_BYTES, "split it");

    boolean blind = sensor.needsPostures() && !timeline.has(Track.POSTURES);
    if (!blind && (own.isPresent() || sensor.tellsSleep())) {
      timeline = Derived.addTo(timeline, measured.epochs(), sleep, stages);
    } else if (own.isEmpty()) {
      timeline = Derived.addAllButSleep(timeline);
    } else {
      throw UserException.invalid(
          "sleep on a WISP bed needs to know when it is empty; give a posture model as well");
    }
    if (sleep != null && !timeline.has(Track.SLEEP)) {
      throw UserException.invalid(
          "--sensor "
              + sensor.name()
              + " measures no movement to score; leave out the sleep model");
    }
    return new Measured(timeline, measured.epochs(), measured.scoring(), measured.offset());
  }

  /** Beats are left out: JSON holds each as a bare time. */
  private static long spans(Timeline timeline) {
    return Track.all().stream()
        .filter(track -> track != Track.BEATS)
        .mapToLong(track -> timeline.get(track).size())
        .sum();
  }

  /** A model that this build cannot run is sound, and must not be reported as damaged. */
  private static void requireBuilt(ModelFile file) {
    String classifier = file.model().path("classifier").asText();
    SleepClassifier.requireBuilt(classifier);
    if (StageModel.classifiers().contains(classifier)) {
      StageModel.classifier(classifier);
    }
  }
}
