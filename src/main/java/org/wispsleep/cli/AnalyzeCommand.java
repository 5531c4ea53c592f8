package org.wispsleep.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.wispsleep.analysis.BedAnalyzer;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.analysis.Rules;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.format.reads.Recording;
import org.wispsleep.movement.Restlessness;
import org.wispsleep.timeline.Summary;
import org.wispsleep.timeline.Timeline;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints the timeline of one recording. */
@Command(
    name = "analyze",
    description = "Prints a recording's timeline as JSON. It needs no server, and ignores labels.",
    footer = {
      "%nWithout a posture model, WISP reads give movements only.",
      "%nExample:",
      "  wispsleep analyze --model model.json night.csv > night.json"
    })
final class AnalyzeCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "The recording: a reads CSV, ItemTest export or W2ISP trial.")
  private Path file;

  @Option(names = "--model", paramLabel = "MODEL", description = "A model from `train`.")
  private List<Path> models = new ArrayList<>();

  @Option(
      names = "--unsmoothed",
      description = "Give each second's own decision: no hold, no freeze during movement.")
  private boolean unsmoothed;

  @Mixin private InputOptions input;

  @Override
  public void run() {
    BedModel model = models.isEmpty() ? null : ModelFile.read(models.get(0)).as(BedModel.class);
    Recording.Options options = input.options().withoutLabels();
    try (Recording recording =
        input.read(
            file, model == null ? options : options.withTrialTag(model.posture().tags().get(0)))) {
      Timeline timeline = Restlessness.addTo(analyze(recording, model));
      print(
          TimelineJson.shown(timeline, Summary.of(timeline), input.shownZone(recording.offset())));
    }
  }

  private Timeline analyze(Recording recording, @Nullable BedModel model) {
    if (recording.tags().isEmpty()) {
      throw UserException.invalid(file + " holds no acceleration from any WISP");
    }
    Rules rules = unsmoothed ? Rules.DEFAULT.unsmoothed() : Rules.DEFAULT;
    if (model == null) {
      spec.commandLine().getErr().println("Without --model, the timeline has no postures.");
      return BedAnalyzer.untrained(sink -> recording.reads().forEachRemaining(sink), rules);
    }
    if (Collections.disjoint(model.posture().tags(), recording.tags())) {
      throw UserException.invalid(
          "the model was trained on tags "
              + model.posture().tags()
              + ", but "
              + file
              + " has tags "
              + recording.tags()
              + "; use this bed's model");
    }
    BedAnalyzer analyzer = new BedAnalyzer(model, rules);
    recording.reads().forEachRemaining(analyzer);
    return analyzer.finish();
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
