package org.wispsleep.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wispsleep.store.LongJobsTest.reads;
import static org.wispsleep.store.LongJobsTest.stored;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.store.block.ReadBlock;
import org.wispsleep.testing.Postgres;
import org.wispsleep.wisp.Read;

/** The file in which live reads wait for the database. */
class WaitingReadsTest {
  private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");

  @TempDir Path folder;

  @Test
  void aFileTornAnywhereKeepsItsWholeRecordsAndTakesMore() throws IOException {
    Path file = folder.resolve("wispsleep.reads");
    leave("b1", 0);
    long first = Files.size(file);
    leave("b1", 1);
    byte[] whole = Files.readAllBytes(file);

    for (int length = 0; length < whole.length; length += 7) {
      Files.write(file, Arrays.copyOf(whole, length));
      leave("b1", 2);

      assertThat(drained()).isEqualTo(length < first ? reads(2) : reads(0, 2));
    }
  }

  @Test
  void readsThatComeWhileTheStoreFailsAreKeptWithTheOlderOnes() throws IOException {
    try (DataFolder data = DataFolder.take(folder)) {
      WaitingReads waiting = new WaitingReads(data);
      waiting.add(List.of(new JournalEntry("b1", reads(0))));
      assertThatThrownBy(
              () ->
                  waiting.drain(
                      batch -> {
                        throw new IllegalStateException("away");
                      }))
          .hasMessage("away");
      waiting.add(List.of(new JournalEntry("b1", reads(1))));
      assertThat(waiting.count()).isEqualTo(2);
    }

    assertThat(drained()).isEqualTo(reads(0, 1));
  }

  @Test
  void aFileOfANewerVersionIsRefusedAndLeftAsItIs() throws IOException {
    Path file = Files.writeString(folder.resolve("wispsleep.reads"), "wispsleep-reads 2\nmore");

    assertThatThrownBy(() -> Store.open(folder)).hasMessageContaining("newer wispsleep");
    assertThat(file).hasContent("wispsleep-reads 2\nmore");
  }

  @Test
  void aBackupHoldsThem() throws IOException {
    leave("b1", 0);
    Path backup = folder.resolve("backup.gz");
    try (Store store = Store.open(folder);
        OutputStream out = Files.newOutputStream(backup)) {
      store.backup(out);
    }

    try (Store restored = Store.open(folder.resolve("restored"))) {
      restored.restore(BackupFile.check(backup));
      assertThat(stored(restored, "b1")).isEqualTo(reads(0));
    }
  }

  @Test
  void thoseOfAUserWhoWasErasedThroughAnotherInstanceDoNotComeBack() throws IOException {
    String url = Postgres.server().newDatabase();
    leave("b1", 0);
    leave("b2", 1);
    try (Store other = Store.connect(url, Postgres.USER, Postgres.PASSWORD, null)) {
      other
          .tenancies()
          .assign(List.of(Tenancy.open("b1", "u1", ZONE), Tenancy.open("b2", "u2", ZONE)));
      other.erase("u1");
    }
    leave("b1", 2);

    try (Store store = Store.connect(url, Postgres.USER, Postgres.PASSWORD, folder)) {
      assertThat(stored(store, "b1")).isEqualTo(reads(2));
      assertThat(stored(store, "b2")).isEqualTo(reads(1));
    }
  }

  private void leave(String bed, int second) throws IOException {
    try (DataFolder data = DataFolder.take(folder)) {
      new WaitingReads(data).add(List.of(new JournalEntry(bed, reads(second))));
    }
  }

  private List<Read> drained() {
    List<Read> all = new ArrayList<>();
    try (DataFolder data = DataFolder.take(folder)) {
      new WaitingReads(data)
          .drain(batch -> batch.forEach(entry -> all.addAll(ReadBlock.unpack(entry.block()))));
    }
    assertThat(folder).isDirectoryNotContaining("glob:**.reads*");
    return all;
  }
}
