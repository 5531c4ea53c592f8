package org.wispsleep.mqtt;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A client for one connection, in one version of MQTT. */
interface Protocol {
  int KEEP_ALIVE_SECONDS = 15;

  /** Takes the messages of subscriptions, on the client's thread. */
  interface Listener {
    /**
     * Takes one message.
     *
     * @param service the topic of the wispsleep service that sent it, if the message says
     * @param stored whether the broker had retained it before the subscription
     */
    void receive(String topic, byte[] payload, @Nullable String service, boolean stored);
  }

  CompletableFuture<?> connect();

  boolean isConnected();

  /** Completes when the broker has acknowledged the message. */
  CompletableFuture<?> publish(String topic, byte[] payload, boolean retain);

  CompletableFuture<?> subscribe(String filter, Listener listener);

  CompletableFuture<?> unsubscribe(String filter);

  CompletableFuture<?> disconnect();
}
