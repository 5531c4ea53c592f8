package org.wispsleep.sensor.wisp;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wispsleep.analysis.BedAnalyzer;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.analysis.Rules;
import org.wispsleep.analysis.Trainer;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.format.reads.Recording;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.posture.Lesson;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.PostureLearner;
import org.wispsleep.sensor.Reads;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.wisp.Read;

/** Reads of WISPs: a reads CSV, an ItemTest export or a W2ISP trial. */
public final class WispSensor implements Sensor {
  /** Files are learnt from, and scored, whole up to this many seconds a span. */
  private static final int SECONDS_PER_SPAN = 7_200;

  /** The heap that learning one tag's thresholds takes. */
  private static final long TAG_BYTES = 13_000;

  private static final String BREATHING = "breathing";

  @Override
  public String name() {
    return BedModel.SENSOR;
  }

  @Override
  public String files() {
    return "reads CSV, ItemTest export or W2ISP trial";
  }

  @Override
  public Map<String, String> options() {
    return Map.of(
        BREATHING,
        "true to seek breathing in the tags' radio signal (experimental)",
        ZeroOption.NAME,
        ZeroOption.HELP);
  }

  @Override
  public boolean needsPostures() {
    return true;
  }

  @Override
  public Measured read(Input input) {
    Optional<Boolean> breathing = input.flag(BREATHING);
    BedModel model =
        input.model(ModelFile.POSTURE).map(file -> file.as(BedModel.class)).orElse(null);
    Recording.Options options = Reads.options(input).withoutLabels();
    try (Recording recording =
        Reads.open(
            input, model == null ? options : options.withTrialTag(model.posture().tags().get(0)))) {
      boolean radioOnly =
          model == null
              && recording.tags().isEmpty()
              && breathing.orElseGet(() -> Reads.haveRadio(recording));
      Timeline timeline =
          radioOnly ? Timeline.over(recording.span()) : analyze(input, recording, model);
      if (breathing.orElse(radioOnly)) {
        timeline = Reads.withBreathing(timeline, recording, input);
      }
      return Measured.of(timeline).withOffset(recording.offset());
    }
  }

  @Override
  public Optional<PostureLearner> postureLearner(ClassifierKind kind) {
    return Optional.of(new Learner(new Trainer(kind, SECONDS_PER_SPAN)));
  }

  private static Timeline analyze(Input input, Recording recording, @Nullable BedModel model) {
    if (recording.tags().isEmpty()) {
      throw UserException.invalid(input.name() + " holds no acceleration from any WISP");
    }
    Rules rules = input.wants(Input.Wish.UNSMOOTHED) ? Rules.DEFAULT.unsmoothed() : Rules.DEFAULT;
    if (model == null) {
      requireRoom(input, recording);
      Consumer<Consumer<Read>> reads = sink -> recording.reads().forEachRemaining(sink);
      return ZeroOption.calibrate(input, recording)
          .map(zero -> BedAnalyzer.zeroed(reads, zero, rules))
          .orElseGet(() -> BedAnalyzer.untrained(reads, rules));
    }
    if (input.options().containsKey(ZeroOption.NAME)) {
      throw UserException.invalid(
          "a posture model knows the empty bed already; give either it or zero");
    }
    if (Collections.disjoint(model.posture().tags(), recording.tags())) {
      throw UserException.invalid(
          "the model was trained on tags "
              + model.posture().tags()
              + ", but "
              + input.name()
              + " has tags "
              + recording.tags()
              + "; use this bed's model");
    }
    BedAnalyzer analyzer = new BedAnalyzer(model, rules);
    recording.reads().forEachRemaining(analyzer);
    return analyzer.finish();
  }

  private static void requireRoom(Input input, Recording recording) {
    input.heap().require(recording.tags().size(), "tags", TAG_BYTES, "keep one bed's tags");
  }

  private record Learner(Trainer trainer) implements PostureLearner {
    @Override
    public void add(Input input) {
      try (Recording recording = Reads.open(input, Reads.options(input))) {
        if (recording.labels().isEmpty()) {
          throw UserException.invalid(
              input.name() + " has no labelled WISP reads; give it a posture column");
        }
        requireRoom(input, recording);
        trainer.add(recording.labels(), recording.reads()::forEachRemaining);
      }
    }

    @Override
    public List<List<Lesson>> recordings() {
      return trainer.recordings();
    }

    @Override
    public Object train() {
      return trainer.train();
    }
  }
}
