package org.wispsleep.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
}
