package org.wispsleep.mqtt;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;

/**
 * The service and the bed that a retained message belongs to.
 *
 * @param root the service's {@code mqtt.topic}
 */
record Owner(String root, String clientId, String bed) {
  /** Empty for a message of any other program. */
  static Optional<Owner> ofDiscovery(String topic, byte[] payload) {
    JsonNode device;
    try {
      device = Json.parseObject(payload, "a discovery message");
    } catch (UserException e) {
      return Optional.empty();
    }
    return ofBedTopic(
            device.path("state_topic").asText(), device.at("/availability/0/topic").asText())
        .filter(owner -> device.at("/origin/name").asText().equals(Topics.ORIGIN))
        .filter(owner -> topic.endsWith("/" + Topics.deviceId(owner.root, owner.bed) + "/config"));
  }

  /** Empty unless the topics are a bed's retained one and a service's, under one first level. */
  static Optional<Owner> ofBedTopic(String topic, String service) {
    String[] levels = topic.split("/", -1);
    if (levels.length != 4) {
      return Optional.empty();
    }
    Owner owner = new Owner(levels[0], service.substring(service.lastIndexOf('/') + 1), levels[2]);
    return Optional.of(owner)
        .filter(found -> found.bedTopics().contains(topic))
        .filter(found -> service.equals(Topics.service(found.root, found.clientId)));
  }

  List<String> bedTopics() {
    return List.of(Topics.state(root, bed), Topics.availability(root, bed));
  }
}
