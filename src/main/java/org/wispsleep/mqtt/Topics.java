package org.wispsleep.mqtt;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.wispsleep.format.json.Json;
import org.wispsleep.settings.MqttSettings;
import org.wispsleep.timeline.Posture;

/** The topics, and the messages that tell Home Assistant about them. */
record Topics(MqttSettings settings, String version) {
  static final String ONLINE = "online";
  static final String OFFLINE = "offline";
  static final String ORIGIN = "wispsleep";

  /** Carries the last will. */
  String service() {
    return service(settings.topic(), settings.clientId());
  }

  static String service(String root, String clientId) {
    return root + "/service/" + clientId;
  }

  String state(String bed) {
    return state(settings.topic(), bed);
  }

  static String state(String root, String bed) {
    return of(root, bed, "state");
  }

  String availability(String bed) {
    return availability(settings.topic(), bed);
  }

  static String availability(String root, String bed) {
    return of(root, bed, "availability");
  }

  String alert(String bed) {
    return of(settings.topic(), bed, "alert");
  }

  String discovery(String bed) {
    return settings.discovery() + "/device/" + deviceId(bed) + "/config";
  }

  /** The filter for every device's discovery message. */
  String discoveries() {
    return discoveries(settings.discovery());
  }

  static String discoveries(String prefix) {
    return prefix + "/device/+/config";
  }

  static boolean isDiscovery(String topic) {
    return topic.endsWith("/config");
  }

  /** One device with three entities, available while both the service and the bed's tags are. */
  ObjectNode device(String bed) {
    ObjectNode config = Json.object();
    config
        .putObject("device")
        .put("name", "Bed " + bed)
        .put("model", "WISP bed")
        .put("sw_version", version)
        .putArray("identifiers")
        .add(deviceId(bed));
    config.putObject("origin").put("name", ORIGIN).put("sw_version", version);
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
      ObjectNode components, String bed, String name, String platform, String value) {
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

  private static String of(String root, String bed, String leaf) {
    return root + "/beds/" + bed + "/" + leaf;
  }

  private String deviceId(String bed) {
    return deviceId(settings.topic(), bed);
  }

  /** Home Assistant allows few characters here; each other one becomes its code. */
  static String deviceId(String root, String bed) {
    return escaped(root) + "-" + escaped(bed);
  }

  private static String escaped(String name) {
    return Pattern.compile("[^a-zA-Z0-9-]")
        .matcher(name)
        .replaceAll(other -> "_" + Integer.toHexString(other.group().codePointAt(0)) + "_");
  }
}
