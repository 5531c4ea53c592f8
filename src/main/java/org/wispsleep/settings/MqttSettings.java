package org.wispsleep.settings;

import org.jspecify.annotations.Nullable;

/**
 * The broker to publish to.
 *
 * @param topic the first level of every topic
 * @param discovery Home Assistant's discovery prefix
 */
public record MqttSettings(
    String host,
    int port,
    boolean tls,
    @Nullable String username,
    @Nullable String password,
    String clientId,
    String topic,
    String discovery) {

  /** Leaves out the password, so that it cannot reach a log. */
  @Override
  public String toString() {
    return "MQTT broker at " + host + ":" + port;
  }
}
