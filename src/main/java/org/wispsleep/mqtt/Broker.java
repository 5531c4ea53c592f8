package org.wispsleep.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.Objects;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;
import org.wispsleep.settings.MqttSettings;

/** One connection to the broker, in which no call waits for long. A call that fails ends it. */
final class Broker {
  private static final Logger LOG = LoggerFactory.getLogger(Broker.class);
  private static final int CONNECT_SECONDS = 2;
  private static final int ANSWER_MILLIS = 5_000;
  private static final int KEEP_ALIVE_SECONDS = 15;
  private static final int AT_LEAST_ONCE = 1;

  private final MqttSettings settings;
  private final MqttConnectOptions options = new MqttConnectOptions();
  private @Nullable MqttAsyncClient client;

  private interface Call {
    IMqttToken start(MqttAsyncClient client) throws MqttException;
  }

  Broker(MqttSettings settings, String willTopic) {
    this.settings = settings;
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setConnectionTimeout(CONNECT_SECONDS);
    options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
    options.setWill(willTopic, Topics.OFFLINE.getBytes(UTF_8), AT_LEAST_ONCE, true);
    if (settings.username() != null) {
      options.setUserName(settings.username());
      options.setPassword(Objects.requireNonNullElse(settings.password(), "").toCharArray());
    }
  }

  boolean isConnected() {
    return client != null && client.isConnected();
  }

  void connect() throws IOException {
    drop();
    try {
      client = new MqttAsyncClient(address(), settings.clientId(), new MemoryPersistence());
    } catch (MqttException | IllegalArgumentException e) {
      throw new IOException(e);
    }
    finish(fresh -> fresh.connect(options));
  }

  void publish(String topic, String payload, boolean retain) throws IOException {
    finish(open -> open.publish(topic, payload.getBytes(UTF_8), AT_LEAST_ONCE, retain));
  }

  void disconnect() throws IOException {
    finish(open -> open.disconnect(0));
    drop();
  }

  /** Paho takes a URI, which cannot hold a name such as a container's {@code mqtt_broker}. */
  private String address() throws UnknownHostException {
    String scheme = settings.tls() ? "ssl" : "tcp";
    try {
      return new URI(scheme, null, settings.host(), settings.port(), null, null, null).toString();
    } catch (URISyntaxException e) {
      String number = InetAddress.getByName(settings.host()).getHostAddress();
      return scheme
          + "://"
          + (number.contains(":") ? "[" + number + "]" : number)
          + ":"
          + settings.port();
    }
  }

  private void finish(Call call) throws IOException {
    if (client == null) {
      throw new IOException("it is not connected");
    }
    try {
      call.start(client).waitForCompletion(ANSWER_MILLIS);
    } catch (MqttException e) {
      drop();
      throw switch (e.getReasonCode()) {
        case MqttException.REASON_CODE_CLIENT_TIMEOUT -> new IOException("it does not answer");
        case MqttException.REASON_CODE_FAILED_AUTHENTICATION,
            MqttException.REASON_CODE_NOT_AUTHORIZED ->
            new IOException("it refuses mqtt.username and mqtt.password");
        default ->
            e.getCause() instanceof SSLException tls
                ? new IOException(
                    "TLS fails: "
                        + Causes.describe(tls)
                        + "; Java must trust the broker's certificate")
                : new IOException(e);
      };
    }
  }

  /** Frees the socket and the threads without a goodbye, so that the broker sends the will. */
  private void drop() {
    MqttAsyncClient old = client;
    client = null;
    if (old != null) {
      try {
        old.disconnectForcibly(0, 0, false);
        old.close(true);
      } catch (MqttException e) {
        LOG.debug("An MQTT connection did not close cleanly", e);
      }
    }
  }
}
