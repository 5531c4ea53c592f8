package org.wispsleep.settings;

import java.time.ZoneId;
import java.util.List;
import org.wispsleep.alert.AlertRule;

/**
 * A bed, who sleeps in it, and its tags.
 *
 * @param zone decides when its nights begin
 * @param reader the id of the reader that hears its tags
 * @param tags WISP serial numbers, in the order written
 */
public record BedSettings(
    String id,
    String user,
    ZoneId zone,
    String reader,
    List<Integer> tags,
    List<AlertRule> alerts) {
  public BedSettings {
    alerts = List.copyOf(alerts);
    tags = List.copyOf(tags);
  }
}
