package org.wispsleep.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.wispsleep.testing.Needs;

/** A Mosquitto on loopback that keeps its retained messages over a restart, and a listener. */
final class Mosquitto implements AutoCloseable {
  /** The last payload of each topic but those of alerts. An empty one removes the topic. */
  final Map<String, String> latest = new ConcurrentHashMap<>();

  final List<String> alerts = new CopyOnWriteArrayList<>();

  /** For the service. The test's own clients have another, to which no ACL applies. */
  final int port = freePort();

  private final int ownPort = freePort();
  private final Path folder;
  private final List<Process> processes = new ArrayList<>();

  Mosquitto(Path folder) throws IOException {
    this.folder = folder;
  }

  /** Starts the broker, with more lines for the service's listener. */
  void start(String... more) throws IOException {
    String lines =
        """
        user %s
        per_listener_settings true
        log_dest none
        persistence true
        persistence_location %s/
        listener %d 127.0.0.1
        allow_anonymous true
        listener %d 127.0.0.1
        allow_anonymous true
        %s
        """
            .formatted(
                System.getProperty("user.name"), folder, ownPort, port, String.join("\n", more));
    Path config = Files.writeString(folder.resolve("mosquitto.conf"), lines);
    processes.add(
        new ProcessBuilder(Needs.program("mosquitto").toString(), "-c", config.toString()).start());
    await()
        .pollInterval(Duration.ofMillis(10))
        .ignoreExceptions()
        .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), ownPort).close());
    // A lasting session, so that nothing is missed just after a restart.
    Process listener = client("mosquitto_sub", "-c", "-i", "test", "-q", "1", "-v", "-t", "#");
    processes.add(0, listener);
    new Thread(() -> listen(listener)).start();
    retain("ready", "yes");
    await().pollInterval(Duration.ofMillis(10)).until(() -> latest.containsKey("ready"));
  }

  void retain(String topic, String payload) throws IOException {
    Process client = client("mosquitto_pub", "-q", "1", "-r", "-t", topic, "-m", payload);
    assertThat(client.onExit().join().exitValue()).isZero();
  }

  void expect(String topic, String text) {
    await()
        .atMost(Duration.ofSeconds(20))
        .untilAsserted(() -> assertThat(latest.get(topic)).as(topic).contains(text));
  }

  /** The topics that hold some text. */
  List<String> topics(String part) {
    return latest.keySet().stream().filter(topic -> topic.contains(part)).toList();
  }

  void expectCleared(String part) {
    await().atMost(Duration.ofSeconds(20)).untilAsserted(() -> assertThat(topics(part)).isEmpty());
  }

  private Process client(String program, String... arguments) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
            Needs.program(program).toString(), "-h", "127.0.0.1", "-p", Integer.toString(ownPort));
    command.command().addAll(List.of(arguments));
    return command.start();
  }

  private void listen(Process listener) {
    try (var lines = listener.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] parts = line.split(" ", 2);
        if (parts[0].endsWith("/alert")) {
          alerts.add(line);
        } else if (parts[1].equals("(null)")) {
          latest.remove(parts[0]);
        } else {
          latest.put(parts[0], parts[1]);
        }
      }
    } catch (IOException e) {
      latest.clear();
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  void stop() {
    for (Process process : processes) {
      process.destroy();
      process.onExit().join();
    }
    processes.clear();
    latest.clear();
  }

  @Override
  public void close() {
    stop();
  }
}
