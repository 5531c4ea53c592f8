package org.wispsleep.sleep;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.OptionalInt;

/** The model of a {@link WakeClassifier}. */
final class PluggedRule implements Rule {
  @JsonProperty final String name;
  @JsonProperty final JsonNode model;
  private final Loaded<?> loaded;

  private record Loaded<M>(WakeClassifier<M> classifier, M model) {
    static <M> Loaded<M> of(WakeClassifier<M> classifier, JsonNode saved) {
      return new Loaded<>(classifier, PlugIns.load(saved, classifier.type()));
    }

    double wakefulness(double[] features) {
      return classifier.wakefulness(model, features);
    }

    int width() {
      return classifier.width(model);
    }
  }

  @JsonCreator
  private PluggedRule(@JsonProperty("name") String name, @JsonProperty("model") JsonNode model) {
    this.name = name;
    this.model = model;
    this.loaded = Loaded.of(classifier(name), model);
  }

  static Rule fit(String name, Samples samples, OptionalInt passes) {
    return new PluggedRule(
        name, PlugIns.save(classifier(name).train(samples.rows(), samples.awake(), passes)));
  }

  static WakeClassifier<?> classifier(String name) {
    return PlugIns.named(name, WakeClassifier.class, WakeClassifier::name);
  }

  @Override
  public double wakefulness(double[] features) {
    return loaded.wakefulness(features);
  }

  @Override
  public int width() {
    return loaded.width();
  }
}
