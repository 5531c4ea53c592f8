package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** Clients that can do what a library will not: send half a request, or never read. */
final class Sockets implements AutoCloseable {
  private final List<Socket> open = new ArrayList<>();

  static String request(String line, String token, String... headers) {
    return line
        + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
        + token
        + "\r\n"
        + String.join("", List.of(headers).stream().map(header -> header + "\r\n").toList())
        + "\r\n";
  }

  Socket send(URI service, String text) throws IOException {
    Socket socket = new Socket();
    open.add(socket);
    socket.setReceiveBufferSize(2048);
    socket.setSoTimeout(20_000);
    socket.connect(new InetSocketAddress(service.getHost(), service.getPort()));
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return socket;
  }

  /** An event stream that has begun. */
  Socket stream(URI service, String token) throws IOException {
    Socket socket = send(service, request("GET /api/v1/events", token));
    readUntil(socket, "presence");
    return socket;
  }

  /** Reads up to a text, and fails if the answer ends first. */
  static String readUntil(Socket socket, String text) throws IOException {
    StringBuilder seen = new StringBuilder();
    while (seen.indexOf(text, Math.max(0, seen.length() - text.length())) < 0) {
      int next = socket.getInputStream().read();
      if (next < 0) {
        throw new AssertionError("the answer ended without " + text + ": " + seen);
      }
      seen.append((char) next);
    }
    return seen.toString();
  }

  /** Reads a chunked answer to its proper end. */
  static void readToEnd(Socket socket) throws IOException {
    readUntil(socket, "\r\n0\r\n\r\n");
  }

  @Override
  public void close() throws IOException {
    for (Socket socket : open) {
      socket.close();
    }
  }
}
