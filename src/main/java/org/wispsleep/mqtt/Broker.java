package org.wispsleep.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.MqttClientBuilder;
import com.hivemq.client.mqtt.exceptions.ConnectionFailedException;
import com.hivemq.client.mqtt.exceptions.MqttEncodeException;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3SubAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5ConnAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5PubAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5SubAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5UnsubAckException;
import io.netty.channel.Channel;
import io.netty.channel.SingleThreadEventLoop;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.reactivex.schedulers.Schedulers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.Causes;
import org.wispsleep.settings.MqttSettings;

/**
 * One connection to the broker, in which no call waits for long. A call that fails ends it, unless
 * it was {@link Refused}. Not thread-safe.
 */
final class Broker implements AutoCloseable {
  private static final int CONNECT_SECONDS = 2;
  private static final int ANSWER_SECONDS = 5;
  private static final Set<String> WRONG_LOGIN =
      Set.of("NOT_AUTHORIZED", "BAD_USER_NAME_OR_PASSWORD");

  static {
    // Java 24 and later warn about sun.misc.Unsafe, and so little traffic does not need it.
    System.getProperties().putIfAbsent("io.netty.noUnsafe", "true");
  }

  private final MqttSettings settings;
  private final String service;
  private final NioEventLoopGroup network =
      new NioEventLoopGroup(1, new DefaultThreadFactory("MQTT network", true));
  private @Nullable Protocol client;

  /** The broker does not take one message or subscription, and the connection stands. */
  static final class Refused extends IOException {
    private static final long serialVersionUID = 1;

    Refused(String reason) {
      super(reason);
    }
  }

  /** The broker was reached, but would not go on, for a reason other than the login. */
  private static final class TurnedAway extends IOException {
    private static final long serialVersionUID = 1;

    TurnedAway(String reason) {
      super(reason);
    }
  }

  /**
   * Makes no connection yet.
   *
   * @param service the topic of the last will
   */
  Broker(MqttSettings settings, String service) {
    this.settings = settings;
    this.service = service;
  }

  boolean isConnected() {
    return client != null && client.isConnected();
  }

  /** Brokers without MQTT 5 refuse it in several ways, and some only close the connection. */
  void connect() throws IOException {
    drop();
    try {
      client = new Mqtt5(builder(), settings, service);
      finish(Protocol::connect);
    } catch (TurnedAway e) {
      client = new Mqtt3(builder(), settings, service);
      finish(Protocol::connect);
    }
  }

  void publish(String topic, String payload, boolean retain) throws IOException {
    finish(open -> open.publish(topic, payload.getBytes(UTF_8), retain));
  }

  void subscribe(String filter, Protocol.Listener listener) throws IOException {
    finish(open -> open.subscribe(filter, listener));
  }

  void unsubscribe(String filter) throws IOException {
    finish(open -> open.unsubscribe(filter));
  }

  void disconnect() throws IOException {
    finish(Protocol::disconnect);
    drop();
  }

  private MqttClientBuilder builder() {
    MqttClientBuilder builder =
        MqttClient.builder()
            .identifier(settings.clientId())
            .transportConfig()
            .serverHost(settings.host())
            .serverPort(settings.port())
            .socketConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
            .applyTransportConfig()
            .executorConfig()
            .nettyExecutor(network)
            .applicationScheduler(Schedulers.from(network))
            .applyExecutorConfig();
    return settings.tls() ? builder.sslWithDefaultConfig() : builder;
  }

  private void finish(Function<Protocol, CompletableFuture<?>> call) throws IOException {
    if (client == null) {
      throw new IOException("it is not connected");
    }
    IOException failure;
    try {
      call.apply(client).get(ANSWER_SECONDS, TimeUnit.SECONDS);
      return;
    } catch (ExecutionException e) {
      failure = explain(Objects.requireNonNullElse(e.getCause(), e));
    } catch (IllegalArgumentException e) {
      failure = new Refused(Causes.describe(e));
    } catch (TimeoutException e) {
      failure = new IOException("it does not answer");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      failure = new IOException("the service is stopping");
    }
    if (!(failure instanceof Refused)) {
      drop();
    }
    throw failure;
  }

  private static IOException explain(Throwable failure) {
    if (failure instanceof Mqtt5PubAckException refusal) {
      return new Refused(words(refusal.getMqttMessage().getReasonCode()));
    }
    if (failure instanceof MqttEncodeException) {
      return new Refused("packet too large");
    }
    if (failure instanceof Mqtt5SubAckException
        || failure instanceof Mqtt3SubAckException
        || failure instanceof Mqtt5UnsubAckException) {
      return new Refused("not allowed");
    }
    if (failure instanceof Mqtt5ConnAckException refusal) {
      return notLetIn(refusal.getMqttMessage().getReasonCode());
    }
    if (failure instanceof Mqtt3ConnAckException refusal) {
      return notLetIn(refusal.getMqttMessage().getReturnCode());
    }
    if (Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(SSLException.class::isInstance)) {
      return new IOException(
          "TLS fails: " + Causes.describe(failure) + "; Java must trust the broker's certificate");
    }
    return failure instanceof ConnectionFailedException
        ? new IOException(failure)
        : new TurnedAway("it ends the connection");
  }

  private static IOException notLetIn(Enum<?> code) {
    return WRONG_LOGIN.contains(code.name())
        ? new IOException("it refuses mqtt.username and mqtt.password")
        : new TurnedAway("it refuses the connection: " + words(code));
  }

  private static String words(Enum<?> code) {
    return code.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /**
   * Closes the socket without a goodbye, so that the broker sends the will. The client has no call
   * for that, so it is done through the thread that holds the socket.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done if closing fails.
  private void drop() {
    client = null;
    SingleThreadEventLoop loop = (SingleThreadEventLoop) network.next();
    loop.execute(
        () -> {
          List<Channel> sockets = new ArrayList<>();
          loop.registeredChannelsIterator().forEachRemaining(sockets::add);
          sockets.forEach(Channel::close);
        });
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A stop does not wait for the thread to end.
  public void close() {
    drop();
    network.shutdownGracefully(100, 1_000, TimeUnit.MILLISECONDS);
  }
}
