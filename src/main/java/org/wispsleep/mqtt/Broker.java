package org.wispsleep.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.wispsleep.settings.MqttSettings;

/** One connection to the broker, in which no call waits for long. */
final class Broker {
  private static final int TIMEOUT_SECONDS = 5;
  private static final int KEEP_ALIVE_SECONDS = 15;

  private final Mqtt3AsyncClient client;

  Broker(MqttSettings settings, String willTopic) {
    Mqtt3ClientBuilder builder =
        Mqtt3Client.builder()
            .identifier(settings.clientId())
            .serverHost(settings.host())
            .serverPort(settings.port());
    builder =
        builder
            .transportConfig()
            .socketConnectTimeout(2, TimeUnit.SECONDS)
            .mqttConnectTimeout(2, TimeUnit.SECONDS)
            .applyTransportConfig();
    builder =
        builder
            .willPublish()
            .topic(willTopic)
            .payload(Topics.OFFLINE.getBytes(UTF_8))
            .qos(MqttQos.AT_LEAST_ONCE)
            .retain(true)
            .applyWillPublish();
    if (settings.tls()) {
      builder = builder.sslWithDefaultConfig();
    }
    String username = settings.username();
    if (username != null) {
      builder =
          builder
              .simpleAuth()
              .username(username)
              .password(Objects.requireNonNullElse(settings.password(), "").getBytes(UTF_8))
              .applySimpleAuth();
    }
    client = builder.buildAsync();
  }

  boolean isConnected() {
    return client.getState().isConnected();
  }

  void connect() throws IOException, InterruptedException {
    finish(client.connectWith().keepAlive(KEEP_ALIVE_SECONDS).send());
  }

  void publish(String topic, String payload, boolean retain)
      throws IOException, InterruptedException {
    finish(
        client
            .publishWith()
            .topic(topic)
            .payload(payload.getBytes(UTF_8))
            .qos(MqttQos.AT_LEAST_ONCE)
            .retain(retain)
            .send());
  }

  void disconnect() throws IOException, InterruptedException {
    finish(client.disconnect());
  }

  private static void finish(Future<?> call) throws IOException, InterruptedException {
    try {
      call.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new IOException(e);
    } catch (TimeoutException e) {
      throw new IOException("it does not answer");
    }
  }
}
