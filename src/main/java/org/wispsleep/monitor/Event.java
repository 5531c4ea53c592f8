package org.wispsleep.monitor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.wispsleep.alert.Alert;
import org.wispsleep.alerting.AlertUpdate;
import org.wispsleep.format.json.Json;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.timeline.LiveState;

/** Something that happened to a bed. */
public sealed interface Event {
  BedSettings bed();

  /** {@code state} or {@code alert}. */
  String type();

  /** The event as every channel delivers it. */
  ObjectNode json();

  /** The bed's presence, posture or movement changed. */
  record State(BedSettings bed, LiveState state) implements Event {
    @Override
    public String type() {
      return "state";
    }

    @Override
    public ObjectNode json() {
      return Json.object()
          .put("bed", bed.id())
          .put("user", bed.user())
          .setAll((ObjectNode) Json.shown(state, bed.zone()));
    }
  }

  /**
   * An alert changed.
   *
   * @param change {@code opened}, {@code acknowledged} or {@code closed}
   */
  record AlertChange(BedSettings bed, Alert alert, String change) implements Event {
    @Override
    public String type() {
      return "alert";
    }

    @Override
    public ObjectNode json() {
      return new AlertUpdate(bed, alert, "", change).json();
    }
  }
}
