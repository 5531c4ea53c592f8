package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wispsleep.testing.Api;

/** {@code wispsleep serve} as a process of its own, which a test can kill or starve. */
public final class ServiceProcess implements AutoCloseable {
  private static final Pattern LISTENING = Pattern.compile("listening on (\\S+)");

  private final Process process;
  private final StringBuffer output = new StringBuffer();

  public ServiceProcess(Path settings, String... javaOptions) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xshare:auto"));
    command.addAll(List.of(javaOptions));
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "serve",
            "--config",
            settings.toString()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().remove("WISPSLEEP_TOKEN");
    process = builder.start();
    Thread copier =
        new Thread(
            () -> process.inputReader().lines().forEach(line -> output.append(line).append('\n')));
    copier.setUncaughtExceptionHandler((thread, closed) -> output.append(closed));
    copier.start();
  }

  /** Writes the usual test settings, for a reader's port. */
  public static Path settings(Path folder, int readerPort) throws IOException {
    return Files.writeString(
        folder.resolve("settings.yaml"),
        TestService.SETTINGS.replace("PORT", Integer.toString(readerPort)));
  }

  /** Waits until the service listens. */
  public Api api() {
    await()
        .atMost(Duration.ofSeconds(60))
        .pollInterval(Duration.ofMillis(20))
        .until(() -> LISTENING.matcher(output).find() || !process.isAlive());
    Matcher address = LISTENING.matcher(output);
    assertThat(address.find()).as(output()).isTrue();
    return new Api(URI.create(address.group(1)));
  }

  public String output() {
    return output.toString();
  }

  public Process process() {
    return process;
  }

  /** A normal stop, by SIGTERM. */
  public void stop() {
    process.toHandle().destroy();
    process.onExit().join();
  }

  /** Kills the process, as kill -9 does. */
  @Override
  public void close() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }
}
