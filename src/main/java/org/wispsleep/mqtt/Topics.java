package org.wispsleep.mqtt;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.wispsleep.format.json.Json;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.settings.MqttSettings;
import org.wispsleep.timeline.Posture;

/** The topics, and the messages that tell Home Assistant about them. */
record Topics(MqttSettings settings, String version) {
  static final String ONLINE = "online";
  static final String OFFLINE = "offline";

  /** Carries the last will. */
  String service() {
    return settings.topic() + "/service/" + settings.clientId();
  }

  String state(BedSettings bed) {
    return of(bed, "state");
  }

  String availability(BedSettings bed) {
    return of(bed, "availability");
  }

  String alert(BedSettings bed) {
    return of(bed, "alert");
  }

  String discovery(BedSettings bed) {
    return settings.discovery() + "/device/" + deviceId(bed) + "/config";
  }

  /** One device with three entities, available while both the service and the bed's tags are. */
  ObjectNode device(BedSettings bed) {
    ObjectNode config = Json.object();
    config
        .putObject("device")
        .put("name", "Bed " + bed.id())
        .put("model", "WISP bed")
        .put("sw_version", version)
        .putArray("identifiers")
        .add(deviceId(bed));
    config.putObject("origin").put("name", "wispsleep").put("sw_version", version);
    config.put("state_topic", state(bed)).put("availability_mode", "all");
    ArrayNode availability = config.putArray("availability");
    availability.addObject().put("topic", service());
    availability.addObject().put("topic", availability(bed));
    ObjectNode components = config.putObject("components");
    entity(
            components,
            bed,
            "Occupancy",
            "binary_sensor",
            "'ON' if value_json.presence == 'in-bed' else 'OFF'")
        .put("device_class", "occupancy");
    entity(components, bed, "Moving", "binary_sensor", "'ON' if value_json.moving else 'OFF'")
        .put("device_class", "moving");
    ArrayNode postures =
        entity(components, bed, "Posture", "sensor", "value_json.posture")
            .put("device_class", "enum")
            .putArray("options");
    Arrays.stream(Posture.values())
        .filter(posture -> posture != Posture.UNKNOWN)
        .forEach(posture -> postures.add(posture.toString()));
    return config;
  }

  /** "None" is Home Assistant's unknown, so an unknown bed never shows as empty. */
  private ObjectNode entity(
      ObjectNode components, BedSettings bed, String name, String platform, String value) {
    String key = name.toLowerCase(Locale.ROOT);
    return components
        .putObject(key)
        .put("platform", platform)
        .put("name", name)
        .put("unique_id", deviceId(bed) + "_" + key)
        .put(
            "value_template",
            "{{ 'None' if value_json.presence == 'unknown' else (" + value + ") }}");
  }

  private String of(BedSettings bed, String leaf) {
    return settings.topic() + "/beds/" + bed.id() + "/" + leaf;
  }

  /** Home Assistant allows few characters here; each other one becomes its code. */
  private String deviceId(BedSettings bed) {
    return escaped(settings.topic()) + "-" + escaped(bed.id());
  }

  private static String escaped(String name) {
    return Pattern.compile("[^a-zA-Z0-9-]")
        .matcher(name)
        .replaceAll(other -> "_" + Integer.toHexString(other.group().codePointAt(0)) + "_");
  }
}
