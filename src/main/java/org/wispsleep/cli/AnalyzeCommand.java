package org.wispsleep.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.wispsleep.cli.files.InputOptions;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.sensor.catalog.Sensors;
import org.wispsleep.sleep.SleepClassifier;
import org.wispsleep.sleep.SleepModel;
import org.wispsleep.timeline.Summary;
import org.wispsleep.timeline.Timeline;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints the timeline of one recording. */
@Command(
    name = "analyze",
    description = "Prints a recording's timeline as JSON. It needs no server, and ignores labels.",
    footer = {
      "%nWithout a posture model, WISP reads give movements only; with --set zero=0/30,",
      "if the bed was empty for the first 30 s, also presence, repositions and sleep.",
      "%nExample:",
      "  wispsleep analyze --model model.json night.csv > night.json"
    })
final class AnalyzeCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The recording.")
  private Path file;

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "A model from `train`: one for posture, one for sleep, or both.")
  private List<Path> models = new ArrayList<>();

  @Option(
      names = "--unsmoothed",
      description = "Give each second's own decision: no hold, no freeze during movement.")
  private boolean unsmoothed;

  @Option(
      names = "--classifier",
      paramLabel = "cole-kripke",
      description = "Score sleep by this baseline, which is made for ActiGraph counts.")
  private @Nullable String classifier;

  @Option(names = "--beats", description = "With --sensor ecg, give the time of every heartbeat.")
  private boolean beats;

  @Mixin private InputOptions input;

  @Override
  public void run() {
    Sensor sensor = input.sensor();
    List<ModelFile> given = new ArrayList<>(models.stream().map(ModelFile::read).toList());
    if (classifier != null) {
      if (!classifier.equalsIgnoreCase(SleepClassifier.COLE_KRIPKE.toString())) {
        throw new ParameterException(
            spec.commandLine(),
            "--classifier takes only cole-kripke here; `train` any other, and give it as --model");
      }
      given.add(ModelFile.of(ModelFile.SLEEP, sensor.name(), SleepModel.coleKripke()));
    }
    if (given.stream().map(ModelFile::task).distinct().count() < given.size()) {
      throw new ParameterException(
          spec.commandLine(), "give at most one posture model and one sleep model");
    }
    Set<Input.Wish> wishes = EnumSet.noneOf(Input.Wish.class);
    if (beats) {
      wishes.add(Input.Wish.BEATS);
    }
    if (unsmoothed) {
      wishes.add(Input.Wish.UNSMOOTHED);
    }
    Measured measured =
        input.read(file, given, wishes, recording -> Sensors.analyze(sensor, recording));
    Timeline timeline = measured.timeline();
    print(TimelineJson.shown(timeline, Summary.of(timeline), input.shownZone(measured.offset())));
  }

  /** A line for each span, so that the output suits both people and grep. */
  private void print(ObjectNode timeline) {
    StringJoiner fields = new StringJoiner(",\n", "{\n", "\n}");
    for (Map.Entry<String, JsonNode> field : timeline.properties()) {
      StringJoiner lines = new StringJoiner(",\n    ", "[\n    ", "\n  ]").setEmptyValue("[]");
      field.getValue().forEach(item -> lines.add(Json.write(item)));
      fields.add(
          "  \""
              + field.getKey()
              + "\": "
              + (field.getValue().isArray() ? lines : Json.write(field.getValue())));
    }
    spec.commandLine().getOut().println(fields);
  }
}
