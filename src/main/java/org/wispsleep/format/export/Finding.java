package org.wispsleep.format.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import org.wispsleep.format.json.Json;
import org.wispsleep.timeline.Span;

/**
 * One thing that a FHIR Observation says about a span.
 *
 * @param code what was observed, as a CodeableConcept
 * @param value the Observation's {@code value[x]} property, alone in an object
 */
record Finding(ObjectNode code, Span span, ObjectNode value) {
  private static final String UCUM = "http://unitsofmeasure.org";

  /** A concept in wispsleep's code system of observations. */
  static ObjectNode own(String code, String display) {
    return concept("urn:wispsleep:observation", code, display);
  }

  static ObjectNode loinc(String code, String display) {
    return concept("http://loinc.org", code, display);
  }

  static ObjectNode concept(String system, String code, String display) {
    ObjectNode concept = Json.object();
    concept
        .putArray("coding")
        .addObject()
        .put("system", system)
        .put("code", code)
        .put("display", display);
    return concept.put("text", display);
  }

  static ObjectNode coded(ObjectNode concept) {
    return Json.object().set("valueCodeableConcept", concept);
  }

  static ObjectNode minutes(long seconds) {
    return quantity(seconds / 60.0, "min", "min");
  }

  static ObjectNode perMinute(double rate) {
    return quantity(rate, "a minute", "/min");
  }

  static ObjectNode count(long count) {
    return quantity((double) count, "count", "{count}");
  }

  /** A value to two decimal places, with its unit in words and in UCUM. */
  static ObjectNode quantity(double value, String unit, String ucum) {
    BigDecimal rounded = BigDecimal.valueOf(Math.round(100 * value), 2).stripTrailingZeros();
    ObjectNode json = Json.object();
    json.putObject("valueQuantity")
        .put("value", rounded.setScale(Math.max(0, rounded.scale())))
        .put("unit", unit)
        .put("system", UCUM)
        .put("code", ucum);
    return json;
  }
}
