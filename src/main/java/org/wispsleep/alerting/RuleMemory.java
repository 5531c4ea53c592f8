package org.wispsleep.alerting;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.alert.BedMemory;
import org.wispsleep.error.Causes;
import org.wispsleep.format.json.Json;

/** All that a bed's rules remember across a restart. */
record RuleMemory(BedMemory bed, @Nullable Outage outage) {
  static final RuleMemory BLANK = new RuleMemory(BedMemory.BLANK, null);

  /** Version 1 had only the keys of {@link BedMemory}, and no number. */
  private static final int VERSION = 2;

  private static final Logger LOG = LoggerFactory.getLogger(RuleMemory.class);

  String toJson() {
    ObjectNode json = Json.read(Json.write(bed), ObjectNode.class).put("version", VERSION);
    return Json.write(outage == null ? json : json.putPOJO("outage", outage));
  }

  /** A memory that cannot be read must not keep its bed from being watched. */
  static RuleMemory parse(String stored) {
    try {
      ObjectNode json = Json.read(stored, ObjectNode.class);
      JsonNode outage = json.remove("outage");
      BedMemory bed = Json.read(Json.write(json.without("version")), BedMemory.class);
      return new RuleMemory(
          bed, outage == null ? null : Json.read(Json.write(outage), Outage.class));
    } catch (UncheckedIOException e) {
      LOG.warn("A bed's timers start afresh, since they cannot be read: {}", Causes.describe(e));
      return BLANK;
    }
  }
}
