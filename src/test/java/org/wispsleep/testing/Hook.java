package org.wispsleep.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A webhook's receiver on loopback, which accepts every message. */
public final class Hook implements AutoCloseable {
  private final HttpServer server;
  private final List<JsonNode> heard = new CopyOnWriteArrayList<>();
  private volatile Runnable onMessage = () -> {};

  public Hook() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          JsonNode message = Api.parse(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          onMessage.run();
          heard.add(message);
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
  }

  /** The {@code webhooks} line of the settings. */
  public String settings() {
    return "webhooks: [{url: 'http://127.0.0.1:%d/', secret: whsec_c2VzYW1l}]\n"
        .formatted(server.getAddress().getPort());
  }

  /** Has something done as each message arrives, before it is answered. */
  public void onMessage(Runnable action) {
    onMessage = action;
  }

  public List<JsonNode> heard() {
    return heard;
  }

  /** Each message as its rule and change, such as "left-bed opened". */
  public List<String> changes() {
    return heard.stream()
        .map(
            message ->
                message.at("/data/rule").asText() + " " + message.at("/data/change").asText())
        .toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
