package org.wispsleep.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;

/**
 * Keeps the connection, and sends what is due: alerts first, then states, discovery, and the
 * clearing of leftovers. Only {@link #problems} may be called from another thread.
 */
final class Sender {
  private static final Logger LOG = LoggerFactory.getLogger(Sender.class);
  private static final Duration AFTER_FAILURE = Duration.ofSeconds(2);
  private static final Duration BETWEEN_CONNECTIONS = Duration.ofMillis(200);
  private static final Duration BETWEEN_SEARCHES = Duration.ofMillis(500);
  private static final int REFUSALS_NAMED = 5;

  /** More at once would hold up the states. */
  private static final int CLEARED_AT_ONCE = 300;

  private final Topics topics;
  private final Broker broker;
  private final BedMessages beds;
  private final WaitingAlerts alerts;
  private final Leftovers leftovers;
  private final Survey survey;
  private final Outgoing online;
  private long nextConnection = System.nanoTime();
  private long nextSearch = System.nanoTime();

  /** The last connection ended during a call, which may have been the cause. */
  private boolean endedInCall;

  private boolean repeatAll;
  private volatile @Nullable String failure;
  private volatile List<String> refusals = List.of();

  Sender(Topics topics, BedMessages beds, WaitingAlerts alerts, Leftovers leftovers) {
    this.topics = topics;
    this.broker = new Broker(topics.settings(), topics.service());
    this.beds = beds;
    this.alerts = alerts;
    this.leftovers = leftovers;
    this.survey = new Survey(topics, broker, leftovers);
    this.online = new Outgoing(topics.service(), Topics.ONLINE, true);
  }

  List<String> problems() {
    String present = failure;
    return present == null ? refusals : List.of(present);
  }

  /** Does all that can be done now. */
  void work(BooleanSupplier stopping) {
    try {
      beds.refresh();
      alerts.dropExpired();
      if (broker.isConnected() || connect()) {
        endedInCall = true;
        sendDue(stopping);
        endedInCall = false;
        failure = null;
      }
    } catch (IOException | RuntimeException | Error e) {
      String text =
          ("cannot publish to the " + topics.settings() + " (" + Causes.describe(e) + ")")
              + "; check the mqtt settings and the broker";
      if (failure == null) {
        LOG.warn(text);
      }
      noteRefusals();
      // A message that ends the connection has a line of its own.
      failure = endedInCall && !refusals.isEmpty() ? null : text;
      return;
    }
    noteRefusals();
  }

  private boolean connect() throws IOException {
    if (System.nanoTime() - nextConnection < 0) {
      return false;
    }
    boolean suspectMessage = endedInCall;
    endedInCall = false;
    try {
      broker.connect();
    } finally {
      Duration pause = broker.isConnected() ? BETWEEN_CONNECTIONS : AFTER_FAILURE;
      nextConnection = System.nanoTime() + pause.toNanos();
    }
    if (suspectMessage) {
      // The broker has probably lost nothing, so the rest waits until the connection holds.
      online.repeat();
      repeatAll = true;
      survey.repeat();
    } else {
      messages().forEach(Outgoing::startAfresh);
      survey.startAfresh();
    }
    return true;
  }

  private void sendDue(BooleanSupplier stopping) throws IOException {
    sendAlerts();
    send(retained().toList(), stopping);
    if (repeatAll) {
      repeatAll = false;
      retained().forEach(Outgoing::repeat);
    }
    if (!stopping.getAsBoolean()) {
      clearLeftovers(stopping);
    }
  }

  /** A new leftover waits for a new survey, since another service may have taken its topic. */
  private void clearLeftovers(BooleanSupplier stopping) throws IOException {
    boolean surveying = !survey.isDone();
    survey.advance();
    if (survey.isDone() && (surveying || System.nanoTime() - nextSearch >= 0)) {
      if (leftovers.find(beds.ids()) && !surveying) {
        survey.repeat();
        return;
      }
      send(
          leftovers.corrections().stream().filter(Outgoing::isDue).limit(CLEARED_AT_ONCE).toList(),
          stopping);
      nextSearch = System.nanoTime() + BETWEEN_SEARCHES.toNanos();
    }
  }

  private void send(List<Outgoing> retained, BooleanSupplier stopping) throws IOException {
    for (Outgoing message : retained) {
      if (message.isDue() && !stopping.getAsBoolean()) {
        sendAlerts();
        if (message.sendTo(broker)) {
          leftovers.note(message.topic(), message.payload().getBytes(UTF_8), topics.service());
        }
      }
    }
  }

  private void sendAlerts() throws IOException {
    for (Optional<Outgoing> next = alerts.next(); next.isPresent(); next = alerts.next()) {
      if (next.get().sendTo(broker)) {
        alerts.delivered(next.get());
      }
    }
  }

  /** The service comes online after its beds' states, so that no old state passes for true. */
  private Stream<Outgoing> retained() {
    return Stream.of(beds.states(), List.of(online), beds.discoveries()).flatMap(List::stream);
  }

  private Stream<Outgoing> messages() {
    return Stream.concat(
        Stream.concat(alerts.messages().stream(), retained()), leftovers.corrections().stream());
  }

  private void noteRefusals() {
    List<String> refused =
        messages()
            .filter(message -> message.refusal() != null)
            .map(message -> message.topic() + " (" + message.refusal() + ")")
            .distinct()
            .toList();
    if (refused.isEmpty()) {
      refusals = List.of();
      return;
    }
    int unnamed = refused.size() - REFUSALS_NAMED;
    String text =
        ("the " + topics.settings() + " does not take the messages on ")
            + String.join(", ", refused.subList(0, Math.min(refused.size(), REFUSALS_NAMED)))
            + (unnamed > 0 ? " and " + unnamed + " more topics" : "")
            + "; they are tried again, so check its ACL and its size limits";
    if (refusals.isEmpty()) {
      LOG.warn(text);
    }
    refusals = List.of(text);
  }

  /** Sends the last alerts, and says goodbye. */
  void stop() {
    try (broker) {
      if (broker.isConnected()) {
        sendAlerts();
        broker.publish(topics.service(), Topics.OFFLINE, true);
        broker.disconnect();
      }
    } catch (IOException e) {
      LOG.warn("The {} was not told of the stop: {}", topics.settings(), Causes.describe(e));
    }
  }
}
