package org.wispsleep.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wispsleep.Internal;
import org.wispsleep.format.table.Times;
import org.wispsleep.timeline.AnalysisVersion;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Summary;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** A timeline as users get it, and as the store keeps it. */
public final class TimelineJson {
  private static final int VERSION = 1;
  private static final String ANALYSIS = "analysisVersion";

  private TimelineJson() {}

  /** The timeline that {@code analyze} and HTTP give. */
  public static ObjectNode shown(Timeline timeline, Summary summary, ZoneId zone) {
    ObjectNode json = Json.object().put(ANALYSIS, AnalysisVersion.CURRENT);
    json.setAll((ObjectNode) Json.shown(Interval.of(timeline), zone));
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
    json.put(ANALYSIS, night.analysisVersion());
    return json.set("sources", Json.shown(night.sources(), night.zone()));
  }

  /** One entry in a list of nights. */
  public static ObjectNode shown(LocalDate date, ZoneId zone, Summary summary) {
    return dated(date, zone).setAll(shown(summary, zone));
  }

  /** The same entry, with the version of the analysis that scored the night. */
  @Internal
  public static ObjectNode entry(Night night) {
    return dated(night.date(), night.zone())
        .put(ANALYSIS, night.analysisVersion())
        .setAll(shown(night.summary(), night.zone()));
  }

  /** A stored entry as it is listed today. Release 0.1.0 stored none with a version. */
  @Internal
  public static String upgradeEntry(String stored) {
    String key = "\"" + ANALYSIS + "\":";
    return stored.contains(key)
        ? stored
        : stored.replaceFirst("\"zone\":\"[^\"]*\"", "$0," + key + AnalysisVersion.FIRST);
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
    return store(timeline, AnalysisVersion.CURRENT);
  }

  /** The stored form of tracks that some version of the analysis found. */
  @Internal
  public static String store(Timeline timeline, int analysisVersion) {
    return Json.write(stored(timeline, analysisVersion));
  }

  /** The version of the analysis that found stored tracks. It stands before them, if at all. */
  @Internal
  public static int analysisVersion(String stored) {
    try (JsonParser json = Json.MAPPER.createParser(stored)) {
      json.nextToken();
      while (json.nextValue().isNumeric()) {
        if (json.currentName().equals(ANALYSIS)) {
          return json.getIntValue();
        }
      }
      return AnalysisVersion.FIRST;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The stored form of a night's timeline and stays. */
  public static String store(Night night) {
    return Json.write(
        stored(night.timeline(), night.analysisVersion())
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
    return new Night(
        date,
        zone,
        load(json),
        spans(json.path("stays"), Interval.class),
        sources,
        analysisVersion(stored));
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

  private static ObjectNode stored(Timeline timeline, int analysisVersion) {
    ObjectNode json =
        Json.object()
            .put("version", VERSION)
            .put(ANALYSIS, analysisVersion)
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
