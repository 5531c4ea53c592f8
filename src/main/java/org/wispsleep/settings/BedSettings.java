package org.wispsleep.settings;

import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.wispsleep.alert.AlertRule;

/**
 * A bed, who sleeps in it, and its tags.
 *
 * @param zone decides when its nights begin
 * @param reader the id of the reader that hears its tags
 * @param tags WISP serial numbers, in the order written
 * @param dayStarts the time of day from which a stay belongs to the next night
 */
public record BedSettings(
    String id,
    String user,
    ZoneId zone,
    String reader,
    List<Integer> tags,
    List<AlertRule> alerts,
    LocalTime dayStarts) {
  /** A bed whose days run from noon to noon. */
  public BedSettings(
      String id,
      String user,
      ZoneId zone,
      String reader,
      List<Integer> tags,
      List<AlertRule> alerts) {
    this(id, user, zone, reader, tags, alerts, LocalTime.NOON);
  }

  public BedSettings {
    alerts = List.copyOf(alerts);
    tags = List.copyOf(tags);
  }
}
