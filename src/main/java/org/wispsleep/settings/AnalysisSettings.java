package org.wispsleep.settings;

/**
 * How reads become a timeline.
 *
 * @param classifier {@code bayes} or {@code forest}
 * @param holdSeconds how long a new posture must last to count
 * @param presenceSeconds how long a bed entry or exit must last to count
 * @param movementLevel the least level, from 0 to 1, that counts as movement
 * @param breathing whether nights get a breathing track from the tags' radio signal
 */
public record AnalysisSettings(
    String classifier,
    int holdSeconds,
    int presenceSeconds,
    double movementLevel,
    boolean breathing) {
  public static final AnalysisSettings DEFAULT = new AnalysisSettings("bayes", 20, 3, 0.15, false);
}
