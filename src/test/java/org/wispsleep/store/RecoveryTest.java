package org.wispsleep.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.ServiceProcess;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Needs;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;

class RecoveryTest {
  @TempDir Path folder;

  /** Puts an old header on a newer file, as a crash just before the header's write does. */
  @Test
  void everySyncedCommitIsFoundEvenWhenTheHeaderLeadsNowhere() throws Exception {
    Path file = folder.resolve("live/wispsleep.mv.db");
    List<byte[]> images = new ArrayList<>();
    try (Store store = Store.open(folder.resolve("live"))) {
      for (int label = 0; label < 60; label++) {
        store.labels().add("u1", new PostureSpan(label, label + 1, Posture.LEFT));
        images.add(Files.readAllBytes(file));
      }
    }

    for (int last = 45; last < images.size(); last += 7) {
      byte[] image = images.get(last);
      System.arraycopy(images.get(0), 0, image, 0, 2 * 4096);
      Path crashed = Files.createDirectory(folder.resolve("crashed" + last));
      Files.write(crashed.resolve(file.getFileName()), image);
      Files.writeString(crashed.resolve("wispsleep.open"), Integer.toString(Schema.VERSION));
      try (Store store = Store.open(crashed)) {
        assertThat(store.labels().of("u1", Interval.ALWAYS)).hasSize(last + 1);
      }
    }
  }

  @Test
  void aStopWhileTheDiskIsFullCountsAsACrash() throws Exception {
    Path marker = folder.resolve("wispsleep-data/wispsleep.open");
    String label = "{'posture': 'left', 'seconds': 60}";
    try (SimulatedReader reader = SimulatedReader.start(0);
        ServiceProcess service =
            new ServiceProcess(ServiceProcess.settings(folder, reader.port()))) {
      service.api().post("users/u1/labels", label).json();
      limitFiles(service, 1);
      service.api().post("users/u1/labels", label).problem(503);
      service.stop();
    }
    assertThat(marker).exists();

    try (Store store = Store.open(marker.getParent())) {
      assertThat(store.labels().of("u1", Interval.ALWAYS)).hasSize(1);
    }
    assertThat(marker).doesNotExist();
  }

  @Test
  void aRewriteWithNoRoomIsReportedCleanedUpAndDoneLater() throws Exception {
    Path data = folder.resolve("wispsleep-data");
    Store.open(data).close();
    Path due = Files.createFile(data.resolve("wispsleep.scrub"));

    try (ServiceProcess service =
        new ServiceProcess(Files.writeString(folder.resolve("settings.yaml"), "http: {port: 0}"))) {
      limitFiles(service, 2 * 4096);
      await()
          .atMost(Duration.ofSeconds(60))
          .until(() -> service.output().contains("ERROR cannot rewrite"));
      assertThat(data).isDirectoryNotContaining("glob:**.tempFile");
    }
    assertThat(due).exists();

    Store.open(data).close();
    assertThat(due).doesNotExist();
  }

  /** A limit on the size of files fails writes as a full disk does. */
  private static void limitFiles(ServiceProcess service, int bytes) throws Exception {
    String pid = Long.toString(service.process().pid());
    ProcessBuilder prlimit =
        new ProcessBuilder(
            Needs.program("prlimit").toString(), "--pid", pid, "--fsize=" + bytes + ":");
    assertThat(prlimit.start().waitFor()).isZero();
  }
}
