package org.wispsleep.simulator.mattress;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wispsleep.Internal;
import org.wispsleep.simulator.elastic.Sleeper;
import org.wispsleep.simulator.elastic.Weight;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Span;

/**
 * What happens on a simulated {@link BendingMattress}: the ground truth.
 *
 * @param steps in time order; the first takes no time, and sets the scene
 */
@Internal
public record BedScene(
    long seed,
    long start,
    long end,
    List<Step> steps,
    List<Failure> failures,
    List<Interval> outages)
    implements Span {
  /** Why the bed moves. */
  public enum Cause {
    /** The sleeper gets in or out, sits up or turns. */
    POSTURE,
    /** The sleeper settles in another place and pose, in the same posture. */
    SHIFT,
    /** The sleeper moves a limb. */
    STIR,
    /** Anything but the sleeper: a pet, a pump, the bed's motor. */
    OTHER
  }

  /**
   * A time in which the bed moves, and how things are after it.
   *
   * @param level from 0 to 1
   * @param backrest the angle of the head of the bed, in degrees
   */
  public record Step(
      long start,
      long end,
      double level,
      Cause cause,
      Posture posture,
      Weight weight,
      double backrest)
      implements Span {}

  /** The ways in which one tag fails. */
  public enum Fault {
    SILENT,
    FULL_SCALE,
    ALL_ZERO,
    /** It repeats its last values. */
    FROZEN,
    NOISY,
    /** Its tape comes loose, and it tips by 25 degrees. */
    LOOSE
  }

  /**
   * A time in which a tag fails.
   *
   * @param tag its serial number
   */
  public record Failure(long start, long end, int tag, Fault fault) implements Span {}

  public BedScene {
    steps = List.copyOf(steps);
    failures = List.copyOf(failures);
    outages = List.copyOf(outages);
  }

  /** Begins a scene with the sleeper settled in a posture. */
  public static SceneBuilder from(long seed, long start, Sleeper sleeper, Posture first) {
    return new SceneBuilder(seed, start, sleeper, first);
  }

  /**
   * A script, acted by a sleeper.
   *
   * @param tags the serial numbers that the script's quiet tags count among
   */
  public static BedScene of(Script script, Sleeper sleeper, List<Integer> tags) {
    SceneBuilder scene =
        from(script.seed(), script.start(), sleeper, script.postures().get(0).posture());
    int span = 0;
    for (Movement movement : script.movements()) {
      boolean changes =
          span + 1 < script.postures().size()
              && script.postures().get(span).end() == movement.end();
      span += changes ? 1 : 0;
      scene
          .until(movement.start())
          .move(
              changes ? Cause.POSTURE : Cause.STIR,
              script.postures().get(span).posture(),
              movement.millis(),
              movement.level());
    }
    List<Failure> quiet =
        script.quiet().stream()
            .filter(spell -> spell.tagIndex() < tags.size())
            .map(
                spell ->
                    new Failure(
                        spell.start(), spell.end(), tags.get(spell.tagIndex()), Fault.SILENT))
            .toList();
    return new BedScene(
        script.seed(), script.start(), script.end(), scene.build().steps, quiet, script.outages());
  }

  /** They cover the scene, and change where a movement ends. */
  public List<PostureSpan> postures() {
    List<PostureSpan> postures = new ArrayList<>();
    Step since = steps.get(0);
    for (Step step : steps) {
      if (step.posture != since.posture) {
        postures.add(new PostureSpan(since.end, step.end, since.posture));
        since = step;
      }
    }
    postures.add(new PostureSpan(since.end, end, since.posture));
    return postures;
  }

  /** The still stretches between steps, as a person would label them. */
  public List<PostureSpan> labels() {
    return IntStream.range(0, steps.size())
        .mapToObj(
            i ->
                new PostureSpan(
                    steps.get(i).end,
                    i + 1 < steps.size() ? steps.get(i + 1).start : end,
                    steps.get(i).posture))
        .filter(label -> label.millis() > 0)
        .toList();
  }

  /** The steps of one cause. */
  public List<Step> steps(Cause cause) {
    return steps.stream().skip(1).filter(step -> step.cause == cause).toList();
  }
}
