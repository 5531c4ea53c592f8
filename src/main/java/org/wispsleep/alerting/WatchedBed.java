package org.wispsleep.alerting;

import java.util.List;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.timeline.LiveState;

/** A bed whose live state the rules are applied to. */
public interface WatchedBed {
  BedSettings settings();

  LiveState state(long now);

  /** The changes of state since the last call. */
  List<LiveState> takeChanges();

  /** Carries on a silence from before a restart. */
  void resumeSilence(long since);
}
