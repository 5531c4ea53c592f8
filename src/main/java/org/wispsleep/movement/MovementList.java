package org.wispsleep.movement;

import java.util.ArrayList;
import java.util.List;
import org.wispsleep.timeline.Movement;

/** Gathers moments of movement, in time order, into movements that have the level of their peak. */
public final class MovementList {
  private final long pause;
  private final List<Movement> movements = new ArrayList<>();

  /** A pause of up to this many milliseconds is part of a movement. */
  public MovementList(long pause) {
    this.pause = pause;
  }

  /** Adds a moment, and gives the movement that it begins or lengthens. */
  public Movement add(long start, long end, double level) {
    Movement whole = new Movement(start, end, level);
    if (!movements.isEmpty() && start - movements.get(movements.size() - 1).end() <= pause) {
      Movement last = movements.remove(movements.size() - 1);
      whole = new Movement(last.start(), end, Math.max(last.level(), level));
    }
    movements.add(whole);
    return whole;
  }

  public List<Movement> toList() {
    return List.copyOf(movements);
  }
}
