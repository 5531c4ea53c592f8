package org.wispsleep.llrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wispsleep.llrp.Frames.frame;
import static org.wispsleep.llrp.Frames.tlv;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.InstantSource;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.wispsleep.llrp.ReaderStatus.State;

/** Scripted readers that are stranger than the simulated one. */
class OddReaderTest {
  private static final String SUCCESS = tlv(287, "0000 0000");
  private static final String UNKNOWN = tlv(900, "ffff");
  private static final String UPTIME = tlv(129, "0000000000000001");
  private static final byte[] GREETING =
      frame(63, 0, tlv(246, UNKNOWN + tlv(256, "0000") + UPTIME));

  private static final byte[] ENDED =
      frame(63, 0, tlv(246, UPTIME + tlv(249, "01 00000001 00000000")));
  private static final byte[] UNSUPPORTED = frame(100, 0, tlv(287, "006d 0000"));

  private final List<Integer> requests = new CopyOnWriteArrayList<>();
  private final List<String> bodies = new CopyOnWriteArrayList<>();
  private volatile long lastTime;
  private int keepalive = 5_000;
  private int retry = 5_000;
  private boolean refusesToReleaseEvents;

  /** Runs a link to a reader that answers each request's type and id with some frames. */
  private ReaderStatus run(
      BiFunction<Integer, Integer, List<byte[]>> script, Predicate<ReaderStatus> until)
      throws IOException {
    try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      new Thread(
              () -> {
                while (!server.isClosed()) {
                  serve(server, script);
                }
              })
          .start();
      var timings = new Timings(500, keepalive, 15_000, retry, retry, 100, 60_000);
      try (var link =
          ReaderLink.start(
              Rig.defaults(server.getLocalPort()),
              InstantSource.system(),
              tag -> lastTime = tag.time(),
              timings)) {
        return Rig.await(link, until);
      }
    }
  }

  private void serve(ServerSocket server, BiFunction<Integer, Integer, List<byte[]>> script) {
    try (Socket socket = server.accept()) {
      var in = new DataInputStream(socket.getInputStream());
      socket.setTcpNoDelay(true);
      socket.getOutputStream().write(GREETING);
      while (true) {
        int type = in.readShort() & 0x3FF;
        int length = in.readInt();
        int id = in.readInt();
        bodies.add(HexFormat.of().formatHex(in.readNBytes(length - 10)));
        requests.add(type);
        if (type == 64 && refusesToReleaseEvents) {
          socket.getOutputStream().write(UNSUPPORTED);
        }
        for (byte[] answer :
            type == 72 || type == 64 ? List.<byte[]>of() : script.apply(type, id)) {
          socket.getOutputStream().write(answer);
        }
      }
    } catch (IOException closed) {
      requests.add(-1);
    }
  }

  private static byte[] success(int type, int id) {
    return type == 1023
        ? frame(type, id, "0000651a16" + SUCCESS)
        : frame(type + 10, id, UNKNOWN + SUCCESS);
  }

  @Test
  void answersAreFoundAmongReportsKeepalivesAndStrayAnswers() throws IOException {
    ReaderStatus status =
        run(
            (type, id) ->
                List.of(
                    frame(62, id, ""),
                    frame(61, id, tlv(240, "8d" + "01".repeat(12))),
                    frame(type + 10, id + 1_000, tlv(287, "0064 0000")),
                    frame(900, 0, "ff"),
                    success(type, id)),
            s -> s.state() != State.CONNECTING);

    assertThat(status.lastError()).isNull();
    assertThat(status.reports()).isGreaterThan(5);
    assertThat(status.info().impinj()).isTrue();
  }

  @Test
  void onlyCapabilitiesAndTheRospecAreNeeded() throws IOException {
    ReaderStatus status =
        run(
            (type, id) ->
                type == 1023
                    ? List.of()
                    : List.of(
                        Set.of(1, 20, 22, 24).contains(type) ? success(type, id) : UNSUPPORTED),
            s -> s.state() != State.CONNECTING);

    assertThat(status.lastError()).isNull();
    assertThat(status.info().notes()).anyMatch(note -> note.contains("M_UnsupportedMessage"));
  }

  @Test
  void aRefusalIsQuotedEvenWithAnUnknownCode() throws IOException {
    ReaderStatus status =
        run(
            (type, id) ->
                List.of(
                    type == 22
                        ? frame(32, id, tlv(287, "0309 0006 68c3b60a6874"))
                        : success(type, id)),
            s -> s.state() != State.CONNECTING);

    assertThat(status.lastError())
        .contains("refused to start its inventory: \"hö ht\" (status 777)");
  }

  @Test
  void aReaderThatNeverAnswersIsExplained() throws IOException {
    assertThat(run((type, id) -> List.of(), s -> s.state() != State.CONNECTING).lastError())
        .contains("did not answer when asked to list its capabilities");
  }

  @Test
  void anInventoryThatEndsIsStartedAgain() throws IOException {
    ReaderStatus status =
        run(
            (type, id) ->
                type == 22 ? List.of(success(type, id), ENDED) : List.of(success(type, id)),
            s -> Collections.frequency(requests, 22) >= 3);

    assertThat(status.lastError()).isNull();
  }

  @Test
  void theEndOfAnEarlierInventoryIsNotTakenForThisOnes() throws IOException {
    long until = Timings.ticks() + 700;

    run(
        (type, id) ->
            type == 21
                ? List.of(ENDED, success(type, id))
                : type == 22
                    ? List.of(success(type, id), frame(62, 0, ""))
                    : List.of(success(type, id)),
        s -> s.state() == State.CONNECTED && Timings.ticks() > until);

    assertThat(requests).containsOnlyOnce(22);
  }

  @Test
  void aRefusalWithNoIdIsNotTakenForARefusalOfTheRospec() throws IOException {
    refusesToReleaseEvents = true;

    ReaderStatus status =
        run((type, id) -> List.of(success(type, id)), s -> s.state() != State.CONNECTING);

    assertThat(status.warnings()).isEmpty();
    assertThat(requests).containsOnlyOnce(20);
  }

  @Test
  void oneEventThatTheReaderLacksDoesNotCostTheOthers() throws IOException {
    String bufferWarning = tlv(245, "000380");
    List<String> taken = new CopyOnWriteArrayList<>();

    ReaderStatus status =
        run(
            (type, id) -> {
              String body = bodies.get(bodies.size() - 1);
              if (body.contains(bufferWarning)) {
                return List.of(frame(13, id, tlv(287, "0065 0000")));
              }
              taken.add(body);
              return List.of(success(type, id));
            },
            s -> s.state() != State.CONNECTING);

    assertThat(String.join(" ", taken)).contains(tlv(245, "000280"), tlv(245, "000880"));
    assertThat(status.info().notes())
        .filteredOn(note -> note.contains("would not"))
        .singleElement()
        .asString()
        .contains("buffer");
  }

  @Test
  void aPortThatIsListedAsEmptyButGivesReadsIsNeverUnplugged() throws IOException {
    retry = 20;
    byte[] read = frame(61, 0, tlv(240, "8d" + "01".repeat(12) + "810001"));
    byte[] closing = frame(63, 0, tlv(246, UPTIME + tlv(257, "")));

    ReaderStatus status =
        run(
            (type, id) ->
                switch (type) {
                  case 2 -> List.of(frame(12, id, SUCCESS + tlv(221, "00 0001 0000")));
                  case 22 ->
                      Collections.frequency(requests, 22) == 1
                          ? List.of(success(type, id), read, closing)
                          : List.of(success(type, id), read);
                  default -> List.of(success(type, id));
                },
            s -> s.reports() == 2);

    assertThat(status.warnings()).isEmpty();
    assertThat(status.info().antennas()).containsExactly(1);
  }

  @Test
  void readsThatAreAllStampedZeroTakeTheTimeOfTheirArrival() throws IOException {
    byte[] read = frame(61, 0, tlv(240, "8d" + "01".repeat(12) + "82" + "00".repeat(8)));
    keepalive = 100;

    // The link asks a quiet reader for its antennas, and each answer here brings a read.
    ReaderStatus status =
        run(
            (type, id) -> List.of(read, success(type, id)),
            s -> !s.warnings().isEmpty() && System.currentTimeMillis() - lastTime < 1_000);

    assertThat(status.warnings()).singleElement().asString().contains("its clock stands still");
  }
}
