package org.wispsleep.format.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.UUID;
import org.wispsleep.format.json.Json;
import org.wispsleep.timeline.BedFigures;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Summary;

/** One night as a FHIR R4 Bundle of Observations. */
public final class NightFhir {
  private static final String HL7 = "http://terminology.hl7.org/CodeSystem/";

  private final Origin origin;
  private final Night night;
  private final Summary summary;

  private NightFhir(Origin origin, Night night) {
    this.origin = origin;
    this.night = night;
    this.summary = night.summary();
  }

  public static void write(Origin origin, Night night, OutputStream out) throws IOException {
    out.write((Json.write(new NightFhir(origin, night).bundle()) + "\n").getBytes(UTF_8));
  }

  private ObjectNode bundle() {
    ObjectNode bundle = resource("Bundle", id("night")).put("type", "collection");
    for (Finding finding : Findings.of(night, summary)) {
      String id = id(finding.code().at("/coding/0/code").asText() + "/" + finding.span().start());
      bundle
          .withArrayProperty("entry")
          .addObject()
          .put("fullUrl", "urn:uuid:" + id)
          .set("resource", observation(id, finding));
    }
    return bundle;
  }

  private ObjectNode observation(String id, Finding finding) {
    BedFigures bed = summary.bed();
    ObjectNode json = resource("Observation", id);
    json.putArray("identifier")
        .addObject()
        .put("system", "urn:ietf:rfc:3986")
        .put("value", "urn:uuid:" + id);
    json.put("status", bed != null && !bed.gotUp() ? "preliminary" : "final");
    json.putArray("category")
        .add(Finding.concept(HL7 + "observation-category", "activity", "Activity"));
    json.set("code", finding.code());
    json.putObject("subject")
        .put("type", "Patient")
        .putObject("identifier")
        .put("system", "urn:wispsleep:user")
        .put("value", origin.user());
    json.set("effectivePeriod", Json.shown(Interval.of(finding.span()), night.zone()));
    json.setAll(finding.value());
    if (origin.simulated()) {
      json.withArrayProperty("note").addObject().put("text", "Simulated data, of no real person.");
    }
    summary
        .flags()
        .forEach(flag -> json.withArrayProperty("note").addObject().put("text", flag.message()));
    json.putObject("device").put("display", "wispsleep " + origin.version());
    return json;
  }

  private ObjectNode resource(String type, String id) {
    ObjectNode json = Json.object().put("resourceType", type).put("id", id);
    if (origin.simulated()) {
      json.putObject("meta")
          .putArray("security")
          .addObject()
          .put("system", HL7 + "v3-ActReason")
          .put("code", "HTEST")
          .put("display", "test health data");
    }
    return json;
  }

  /** The same in every export, so that a receiver can tell a repeat from news. */
  private String id(String part) {
    return UUID.nameUUIDFromBytes((origin.user() + "/" + night.date() + "/" + part).getBytes(UTF_8))
        .toString();
  }
}
