package org.wispsleep.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttClientBuilder;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import com.hivemq.client.mqtt.mqtt5.datatypes.Mqtt5UserProperties;
import com.hivemq.client.mqtt.mqtt5.datatypes.Mqtt5UserProperty;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.wispsleep.settings.MqttSettings;

/** MQTT 5, in which a broker says why it refuses a message, and a message can name its sender. */
final class Mqtt5 implements Protocol {
  private static final String SENDER = "wispsleep-service";

  private final Mqtt5AsyncClient client;
  private final Mqtt5UserProperties sender;

  Mqtt5(MqttClientBuilder common, MqttSettings settings, String service) {
    Mqtt5ClientBuilder builder =
        common
            .useMqttVersion5()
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
    this.sender = Mqtt5UserProperties.of(Mqtt5UserProperty.of(SENDER, service));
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
        .userProperties(sender)
        .send()
        .thenCompose(
            result ->
                result
                    .getError()
                    .map(CompletableFuture::failedFuture)
                    .orElse(CompletableFuture.completedFuture(result)));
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
                    senderOf(message),
                    message.isRetain()))
        .send();
  }

  private static @Nullable String senderOf(Mqtt5Publish message) {
    return message.getUserProperties().asList().stream()
        .filter(property -> property.getName().toString().equals(SENDER))
        .map(property -> property.getValue().toString())
        .findFirst()
        .orElse(null);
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
