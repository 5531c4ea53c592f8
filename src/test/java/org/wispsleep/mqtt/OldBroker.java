package org.wispsleep.mqtt;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** Stands before a Mosquitto on loopback, and refuses MQTT 5 as a broker of version 3.1.1 does. */
final class OldBroker implements AutoCloseable {
  private static final byte[] UNACCEPTABLE_VERSION = {0x20, 2, 0, 1};

  private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());

  private interface Work {
    void run() throws IOException;
  }

  OldBroker(int behind) throws IOException {
    inBackground(
        () -> {
          while (!server.isClosed()) {
            Socket client = server.accept();
            inBackground(() -> serve(client, behind));
          }
        });
  }

  int port() {
    return server.getLocalPort();
  }

  private static void serve(Socket client, int behind) throws IOException {
    try (client;
        Socket broker = new Socket(InetAddress.getLoopbackAddress(), behind)) {
      // The version follows the type, the length of one or two bytes, and the protocol's name.
      byte[] start = client.getInputStream().readNBytes(10);
      if (start[start[1] < 0 ? 9 : 8] != 4) {
        client.getOutputStream().write(UNACCEPTABLE_VERSION);
        return;
      }
      broker.getOutputStream().write(start);
      inBackground(() -> client.getInputStream().transferTo(broker.getOutputStream()));
      broker.getInputStream().transferTo(client.getOutputStream());
    }
  }

  /** The work ends with its socket. */
  private static void inBackground(Work work) {
    new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException e) {
                Thread.currentThread().interrupt();
              }
            })
        .start();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
