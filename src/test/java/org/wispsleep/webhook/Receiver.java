package org.wispsleep.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.wispsleep.testing.Api;

/** A webhook's receiver on loopback, which notes every request and answers as it is told. */
final class Receiver implements AutoCloseable {
  final List<Request> requests = new CopyOnWriteArrayList<>();

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private volatile Behaviour behaviour = (request, exchange) -> 204;

  record Request(String id, String timestamp, String signature, String body, long nanos) {
    /** Such as "1 opened". */
    String name() {
      return Api.parse(body).at("/data/id") + " " + Api.parse(body).at("/data/change").asText();
    }
  }

  interface Behaviour {
    int status(Request request, HttpExchange exchange) throws IOException, InterruptedException;
  }

  Receiver() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  URI url(String path) {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + path);
  }

  void answer(Behaviour next) {
    behaviour = next;
  }

  void answer(int status) {
    answer((request, exchange) -> status);
  }

  List<String> names() {
    return requests.stream().map(Request::name).toList();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Behaviour present = behaviour;
      var headers = exchange.getRequestHeaders();
      Request request =
          new Request(
              headers.getFirst("webhook-id"),
              headers.getFirst("webhook-timestamp"),
              headers.getFirst("webhook-signature"),
              new String(exchange.getRequestBody().readAllBytes(), UTF_8),
              System.nanoTime());
      requests.add(request);
      exchange.sendResponseHeaders(present.status(request, exchange), -1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }
}
