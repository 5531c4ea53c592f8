package org.wispsleep.sleep.stages;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.sleep.PlugIns;
import org.wispsleep.timeline.Stage;

/** Tells the four stages apart in a stay. JSON can hold it, and a damaged one is refused. */
public final class StageModel {
  /** A field of this model's JSON that a model of sleep and wake does not have. */
  public static final String MARK = "signals";

  @JsonValue private final Saved saved;
  private final Loaded<?> loaded;

  /**
   * What a model file holds.
   *
   * @param features their version
   * @param fit the classifier's own record
   */
  record Saved(
      int features, String classifier, List<String> signals, String constraints, JsonNode fit) {
    Saved {
      Rows.require(
          features == StageFeatures.VERSION,
          "its features are not of version " + StageFeatures.VERSION);
      signals = List.copyOf(signals);
      Rows.require(!signals.isEmpty(), "it has no signals");
    }
  }

  private record Loaded<M>(StageClassifier<M> classifier, M model, Constraints constraints) {
    static <M> Loaded<M> of(StageClassifier<M> classifier, JsonNode fit, Constraints constraints) {
      return new Loaded<>(classifier, PlugIns.load(fit, classifier.type()), constraints);
    }

    boolean takes(List<String> signals) {
      return classifier.width(model) == StageFeatures.width(signals, classifier.wantsContext());
    }

    List<Stage> score(Epochs stay, List<String> signals) {
      float[][] rows = StageFeatures.of(stay, signals, classifier.wantsContext());
      return classifier.score(model, rows, constraints);
    }
  }

  /** Read when it is first needed, since most beds have no heart rate. */
  private static final class Default {
    static final StageModel MODEL = load();

    private static StageModel load() {
      try (InputStream in = StageModel.class.getResourceAsStream("default-model.json")) {
        return PlugIns.load(new ObjectMapper().readTree(in).get("model"), StageModel.class);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  StageModel(Saved saved) {
    this.saved = saved;
    this.loaded =
        Loaded.of(classifier(saved.classifier), saved.fit, Constraints.parse(saved.constraints));
    Rows.require(loaded.takes(saved.signals), "its fit does not suit its signals");
  }

  /** The names of the classifiers of stages, whether or not this build has them. */
  public static List<String> classifiers() {
    return List.of(Boosting.NAME, PlugIns.DEEP);
  }

  /** The classifier of a name. One that this build lacks is refused with the way to get it. */
  public static StageClassifier<?> classifier(String name) {
    Rows.require(classifiers().contains(name), "there is no classifier of stages '" + name + "'");
    return name.equals(Boosting.NAME)
        ? new Boosting()
        : PlugIns.named(name, StageClassifier.class, StageClassifier::name);
  }

  /** For movement and heart rate, trained on Walch et al. 2019 as docs/stages.md describes. */
  static StageModel usual() {
    return Default.MODEL;
  }

  /** What a stay must have for most of its time. */
  List<String> signals() {
    return saved.signals;
  }

  /** A stage for each epoch; unknown where there is no data. */
  List<Stage> score(Epochs stay) {
    return Stager.masked(loaded.score(stay, signals()), Signals.known(stay, signals()));
  }

  @Override
  public String toString() {
    return saved.classifier + " on " + String.join(", ", signals());
  }
}
