package org.wispsleep.calibration;

import java.util.ArrayList;
import java.util.List;
import org.wispsleep.simulator.mattress.BedScene;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** How the timelines of simulated beds compare with what happened on them. */
final class Tally {
  /** An exit counts as found if it is shown within this many milliseconds. */
  private static final long IN_TIME = 60_000;

  private final List<Long> delays = new ArrayList<>();
  private long whole;
  private long right;
  private long unknown;
  private int turns;
  private int turnsFound;
  private int stirs;
  private int stirsFound;
  private int exits;
  int falseExits;

  void add(SimulatedBed bed, BedScene scene) {
    Timeline found = bed.play(scene);
    List<Long> shown = new ArrayList<>(bed.exitsShown);
    for (PostureSpan truth : scene.postures()) {
      whole += truth.millis();
      for (PostureSpan span : found.postures()) {
        right += span.posture().presence() == truth.posture().presence() ? span.overlap(truth) : 0;
        unknown += span.posture() == Posture.UNKNOWN ? span.overlap(truth) : 0;
      }
    }
    Posture before = Posture.EMPTY;
    for (BedScene.Step step : scene.steps()) {
      boolean reposition = found.get(Track.REPOSITIONS).stream().anyMatch(step::overlaps);
      if (before.inBed() && step.posture().outOfBed()) {
        exits++;
        shown.stream()
            .filter(time -> time > step.start() && time < step.end() + IN_TIME)
            .findFirst()
            .ifPresent(
                time -> {
                  shown.remove(time);
                  delays.add(time - step.end());
                });
      } else if (step.cause() == BedScene.Cause.POSTURE
          && before.isLying()
          && step.posture().isLying()) {
        turns++;
        turnsFound += reposition ? 1 : 0;
      } else if (step.cause() == BedScene.Cause.STIR) {
        stirs++;
        stirsFound += reposition ? 1 : 0;
      }
      before = step.posture();
    }
    falseExits += shown.size();
  }

  double presence() {
    return (double) right / whole;
  }

  int missedExits() {
    return exits - delays.size();
  }

  double turnsFound() {
    return (double) turnsFound / turns;
  }

  double stirsFound() {
    return (double) stirsFound / stirs;
  }

  double exitsWithinFiveSeconds() {
    return (double) delays.stream().filter(delay -> delay <= 5_000).count() / exits;
  }

  @Override
  public String toString() {
    return "presence %.2f%% (unknown %.2f%%); %d exits, %d missed, %d false, %.1f%% within 5 s; repositions for %.1f%% of turns, %.1f%% of stirs"
        .formatted(
            100 * presence(),
            100.0 * unknown / whole,
            exits,
            missedExits(),
            falseExits,
            100 * exitsWithinFiveSeconds(),
            100 * turnsFound(),
            100 * stirsFound());
  }
}
