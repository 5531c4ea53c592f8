package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.ServiceProcess;
import org.wispsleep.simulator.reader.Fault;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Api;

/** Input past the stated limits, against a real process with a 256 MB heap. */
class LimitsTest {
  private static final String EPC = "0b01f401fe02580000410065";

  @TempDir Path folder;

  @Test
  void inputPastALimitIsRefusedAndTheServiceGoesOn() throws IOException {
    try (SimulatedReader reader = SimulatedReader.start(0);
        ServiceProcess service =
            new ServiceProcess(ServiceProcess.settings(folder, reader.port()), "-Xmx256m")) {
      Api api = service.api();

      assertThat(announce(api, 5L << 30)).contains("413");
      assertThat(api.post("users/u1/labels", "{'posture': " + "[".repeat(100_000)).problem(400))
          .contains("nested");
      assertThat(
              api.post("users/u1/labels", "{'posture': '" + "x".repeat(1 << 20) + "'}")
                  .problem(413))
          .contains("1 MiB");
      assertThat(
              api.post("beds/bed1/reads", gzip("time,epc\n", "x".repeat(1 << 20), 300))
                  .problem(400))
          .contains("line 2");
      assertThat(
              api.post(
                      "beds/bed1/reads",
                      gzip("time,epc\n", ("1," + EPC + "\n").repeat(10_000), 100))
                  .problem(413))
          .contains("five minutes");
      assertThat(api.get("beds/bed1/reads").text()).hasLineCount(1);

      String fourMonths =
          IntStream.range(0, 120 * 288)
              .mapToObj(slot -> 300 * slot + "," + EPC + "\n")
              .collect(Collectors.joining());
      api.post("beds/bed1/reads?start=2026-01-01", "time,epc\n" + fourMonths).json();
      assertThat(api.get("beds/bed1/reads").problem(400)).contains("93 days");
      assertThat(api.get("beds/bed1/reads?from=2026-01-01&to=2026-01-02").text()).hasLineCount(289);

      reader.awaitInventory(Duration.ofSeconds(10));
      reader.inject(Fault.OVERSIZED_FRAME);
      await().until(() -> api.get("readers").json().at("/0/reconnects").asInt() == 1);
      assertThat(service.output()).doesNotContain("OutOfMemory", "\tat ");
    }
  }

  /** The status line for a body that is announced and never sent. */
  private static String announce(Api api, long length) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), api.address().getPort())) {
      socket
          .getOutputStream()
          .write(
              ("POST /api/v1/beds/bed1/reads HTTP/1.1\r\nHost: localhost\r\nContent-Length: "
                      + length
                      + "\r\n\r\ntime")
                  .getBytes(UTF_8));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }
  }

  private static byte[] gzip(String head, String part, int times) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(head.getBytes(UTF_8));
      for (int i = 0; i < times; i++) {
        out.write(part.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
