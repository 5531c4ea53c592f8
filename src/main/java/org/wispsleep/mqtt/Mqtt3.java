package org.wispsleep.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttClientBuilder;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.wispsleep.settings.MqttSettings;

/** MQTT 3.1.1, for brokers that lack version 5. */
final class Mqtt3 implements Protocol {
  private final Mqtt3AsyncClient client;

  Mqtt3(MqttClientBuilder common, MqttSettings settings, String service) {
    Mqtt3ClientBuilder builder =
        common
            .useMqttVersion3()
            .willPublish()
            .topic(service)
            .payload(Topics.OFFLINE.getBytes(UTF_8))
            .qos(MqttQos.AT_LEAST_ONCE)
            .retain(true)
            .applyWillPublish();
    if (settings.username() != null) {
      builder =
          builder
              .simpleAuth()
              .username(settings.username())
              .password(Objects.requireNonNullElse(settings.password(), "").getBytes(UTF_8))
              .applySimpleAuth();
    }
    this.client = builder.buildAsync();
  }

  @Override
  public CompletableFuture<?> connect() {
    return client.connectWith().keepAlive(KEEP_ALIVE_SECONDS).send();
  }

  @Override
  public boolean isConnected() {
    return client.getState().isConnected();
  }

  @Override
  public CompletableFuture<?> publish(String topic, byte[] payload, boolean retain) {
    return client
        .publishWith()
        .topic(topic)
        .payload(payload)
        .qos(MqttQos.AT_LEAST_ONCE)
        .retain(retain)
        .send();
  }

  @Override
  public CompletableFuture<?> subscribe(String filter, Listener listener) {
    return client
        .subscribeWith()
        .topicFilter(filter)
        .qos(MqttQos.AT_MOST_ONCE)
        .callback(
            message ->
                listener.receive(
                    message.getTopic().toString(),
                    message.getPayloadAsBytes(),
                    null,
                    message.isRetain()))
        .send();
  }

  @Override
  public CompletableFuture<?> unsubscribe(String filter) {
    return client.unsubscribeWith().topicFilter(filter).send();
  }

  @Override
  public CompletableFuture<?> disconnect() {
    return client.disconnect();
  }
}
