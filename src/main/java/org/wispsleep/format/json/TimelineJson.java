package org.wispsleep.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wispsleep.format.table.Times;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Summary;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** A timeline as users get it, and as the store keeps it. */
public final class TimelineJson {
  private static final int VERSION = 1;

  private TimelineJson() {}

  /** The timeline that {@code analyze} and HTTP give. */
  public static ObjectNode shown(Timeline timeline, Summary summary, ZoneId zone) {
    ObjectNode json = (ObjectNode) Json.shown(Interval.of(timeline), zone);
    for (Track<?> track : Track.all()) {
      if (timeline.has(track) && track != Track.BEATS) {
        json.set(track.name(), Json.shown(timeline.get(track), zone));
      }
    }
    if (timeline.has(Track.BEATS)) {
      ArrayNode beats = json.putArray(Track.BEATS.name());
      timeline.get(Track.BEATS).forEach(beat -> beats.add(Times.format(beat.start(), zone)));
    }
    return json.set("summary", shown(summary, zone));
  }

  /** A night's timeline, with its date and zone. */
  public static ObjectNode shown(Night night) {
    ObjectNode json =
        dated(night.date(), night.zone())
            .setAll(shown(night.timeline(), night.summary(), night.zone()));
    return json.set("sources", Json.shown(night.sources(), night.zone()));
  }

  /** One entry in a list of nights. */
  public static ObjectNode shown(LocalDate date, ZoneId zone, Summary summary) {
    return dated(date, zone).setAll(shown(summary, zone));
  }

  private static ObjectNode dated(LocalDate date, ZoneId zone) {
    return Json.object().put("date", date.toString()).put("zone", zone.getId());
  }

  /** The bed's figures stand at the top of a summary. */
  private static ObjectNode shown(Summary summary, ZoneId zone) {
    ObjectNode rest = (ObjectNode) Json.shown(summary, zone);
    if (rest.get("sleep") instanceof ObjectNode sleep) {
      sleep.put("estimate", true);
    }
    return rest.remove("bed") instanceof ObjectNode bed ? bed.setAll(rest) : rest;
  }

  /** The stored form, with a format version and times as numbers. */
  public static String store(Timeline timeline) {
    return Json.write(stored(timeline));
  }

  /** The stored form of a night's timeline and stays. */
  public static String store(Night night) {
    return Json.write(
        stored(night.timeline())
            .putPOJO("stays", night.stays())
            .putPOJO("sources", night.sources()));
  }

  public static Timeline load(String stored) {
    return load(Json.read(stored, JsonNode.class));
  }

  public static Night load(LocalDate date, ZoneId zone, String stored) {
    JsonNode json = Json.read(stored, JsonNode.class);
    Map<String, String> sources = new LinkedHashMap<>();
    json.path("sources").forEachEntry((track, sensor) -> sources.put(track, sensor.asText()));
    return new Night(date, zone, load(json), spans(json.path("stays"), Interval.class), sources);
  }

  private static Timeline load(JsonNode json) {
    Timeline timeline =
        Timeline.over(new Interval(json.path("start").asLong(), json.path("end").asLong()));
    for (Track<?> track : Track.all()) {
      if (json.has(track.name())) {
        timeline = with(timeline, track, json.get(track.name()));
      }
    }
    return timeline;
  }

  private static ObjectNode stored(Timeline timeline) {
    ObjectNode json =
        Json.object()
            .put("version", VERSION)
            .put("start", timeline.start())
            .put("end", timeline.end());
    Track.all().stream()
        .filter(timeline::has)
        .forEach(track -> json.putPOJO(track.name(), timeline.get(track)));
    return json;
  }

  private static <T extends Span> Timeline with(Timeline timeline, Track<T> track, JsonNode spans) {
    return timeline.with(track, spans(spans, track.type()));
  }

  private static <T> List<T> spans(JsonNode array, Class<T> type) {
    return Json.MAPPER.convertValue(
        array, Json.MAPPER.getTypeFactory().constructCollectionType(List.class, type));
  }
}
