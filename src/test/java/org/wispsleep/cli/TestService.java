package org.wispsleep.cli;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Iterator;
import org.wispsleep.http.Site;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.Settings;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Api;
import org.wispsleep.wisp.Read;

/**
 * The whole service in this process, with a simulated reader, one bed ("bed1") and its user ("u1").
 */
public final class TestService implements AutoCloseable {
  /** Settings in which PORT stands for the simulated reader's port. More may be appended. */
  public static final String SETTINGS =
      """
      http: {port: 0}
      readers:
        - {id: bedroom, host: 127.0.0.1, port: PORT, clock: reader}
      beds:
        - id: bed1
          user: u1
          zone: Europe/Berlin
          reader: bedroom
          tags: [101, 102, 103]
      """;

  private final Path folder;
  private final SimulatedReader reader = SimulatedReader.start(0);
  private final InstantSource clock;
  private String token;
  private String settings;
  private Service service;

  public TestService(Path folder) {
    this(folder, SETTINGS, InstantSource.system());
  }

  public TestService(Path folder, String settings, InstantSource clock) {
    this.folder = folder;
    this.clock = clock;
    restart(settings);
  }

  public Api api() {
    return new Api(service.address());
  }

  public SimulatedReader reader() {
    return reader;
  }

  public Monitor monitor() {
    return service.monitor();
  }

  public Path data() {
    return folder.resolve("wispsleep-data");
  }

  /** Sends reads over LLRP, and waits until the service has them all. */
  public void replay(Iterator<Read> reads) {
    long expected = reports() + reader.send(reads);
    await()
        .atMost(Duration.ofSeconds(60))
        .pollInterval(Duration.ofMillis(10))
        .until(() -> reports() >= expected);
  }

  /** Starts again with an administrator's token, and gives a client that sends it. */
  public Api requireToken(String secret) {
    token = secret;
    restart();
    return api().with("Authorization", "Bearer " + secret);
  }

  public void restart() {
    restart(settings);
  }

  /** Stops the service, and starts it on the same data with other settings. */
  public void restart(String yaml) {
    stop();
    settings = yaml;
    service =
        Service.start(
            Settings.parse(yaml.replace("PORT", Integer.toString(reader.port())), folder),
            new Site(token, "test", true),
            clock);
  }

  public void stop() {
    if (service != null) {
      service.close();
      service = null;
    }
  }

  @Override
  public void close() {
    stop();
    reader.close();
  }

  private long reports() {
    return monitor().live().readers().get(0).reports();
  }
}
