package org.wispsleep.alerting;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneId;
import java.util.List;
import org.wispsleep.alert.Alert;
import org.wispsleep.format.json.Json;
import org.wispsleep.settings.BedSettings;

/**
 * A change of an alert.
 *
 * @param bed with the alert's user, who may have left it
 * @param key of the rule that opened it; empty if the alert is stored already
 * @param change {@code opened}, {@code acknowledged} or {@code closed}
 */
public record AlertUpdate(BedSettings bed, Alert alert, String key, String change) {
  /** The change as every channel delivers it. */
  public ObjectNode json() {
    return ((ObjectNode) Json.shown(alert, bed.zone())).put("change", change);
  }

  /** The closing of an alert whose bed or user has gone. It tells of nobody else's bed. */
  static AlertUpdate abandoned(Alert alert, ZoneId zone, long now) {
    BedSettings bed = new BedSettings(alert.bed(), alert.user(), zone, "", List.of(), List.of());
    return new AlertUpdate(bed, alert.closed() == null ? alert.closedAt(now) : alert, "", "closed");
  }
}
