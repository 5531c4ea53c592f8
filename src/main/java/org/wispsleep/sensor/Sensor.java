package org.wispsleep.sensor;

import java.util.Map;
import java.util.Optional;
import org.wispsleep.posture.ClassifierKind;

/** One kind of recording, and the way from it to tracks. */
public interface Sensor {
  /** The value of {@code --sensor}. */
  String name();

  /** The files that it reads, in a few words. */
  String files();

  /** The settings that it takes: each name, and what it means. */
  default Map<String, String> options() {
    return Map.of();
  }

  /** Whether the default model, which goes by movement, can tell sleep from what it measures. */
  default boolean tellsSleep() {
    return true;
  }

  /**
   * Whether it tells sleep only beside postures, because an empty bed seems like a still sleeper.
   */
  default boolean needsPostures() {
    return false;
  }

  /** Reads a whole recording in bounded memory. A damaged one gets a {@code UserException}. */
  Measured read(Input input);

  /** Starts to learn postures, if this sensor can tell them. */
  default Optional<PostureLearner> postureLearner(ClassifierKind kind) {
    return Optional.empty();
  }
}
