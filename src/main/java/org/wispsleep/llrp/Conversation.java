package org.wispsleep.llrp;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.generated.messages.CUSTOM_MESSAGE;
import org.llrp.ltk.generated.messages.KEEPALIVE;
import org.llrp.ltk.generated.messages.KEEPALIVE_ACK;
import org.llrp.ltk.generated.messages.READER_EVENT_NOTIFICATION;
import org.llrp.ltk.generated.messages.RO_ACCESS_REPORT;
import org.llrp.ltk.generated.parameters.LLRPStatus;
import org.llrp.ltk.generated.parameters.ReaderEventNotificationData;
import org.llrp.ltk.types.LLRPMessage;

/** Asks a reader one thing at a time, and meanwhile serves whatever it sends unasked. */
final class Conversation {
  private static final int REPORT = RO_ACCESS_REPORT.TYPENUM.intValue();
  private static final int PING = KEEPALIVE.TYPENUM.intValue();
  private static final int EVENT = READER_EVENT_NOTIFICATION.TYPENUM.intValue();
  private static final int VENDOR_MESSAGE = CUSTOM_MESSAGE.TYPENUM.intValue();

  /**
   * A reader's answer.
   *
   * @param refusal why the request failed, in the reader's words; null if it succeeded
   */
  record Reply(Parameters parameters, @Nullable String refusal) {
    static final Reply NONE = new Reply(new Parameters(new byte[0]), "no answer");

    boolean ok() {
      return refusal == null;
    }
  }

  private final Connection connection;
  private final Delivery delivery;
  private final Events events;
  private final Timings timings;
  private final BooleanSupplier closing;
  private int lastId;
  private @Nullable Reply reply;

  Conversation(
      Connection connection,
      Delivery delivery,
      Events events,
      Timings timings,
      BooleanSupplier closing) {
    this.connection = connection;
    this.delivery = delivery;
    this.events = events;
    this.timings = timings;
    this.closing = closing;
  }

  /** Waits for the reader to accept the connection. One that says nothing is tried anyway. */
  void awaitGreeting() throws IOException {
    long deadline = Timings.ticks() + timings.reply();
    while (!events.greeted() && Timings.ticks() < deadline) {
      checkOpen();
      serve(deadline);
    }
  }

  /** Makes a request that the inventory can do without. */
  Reply ask(LLRPMessage request) throws IOException {
    long deadline = Timings.ticks() + timings.reply();
    tell(request);
    boolean busy = true;
    while (reply == null && (busy || Timings.ticks() < deadline)) {
      checkOpen();
      // An answer behind a backlog of reports is not late, so it gets as long as a silent link.
      busy = serve(deadline) && Timings.ticks() < deadline + timings.dead();
    }
    return reply == null ? Reply.NONE : reply;
  }

  /** Makes a request that must succeed; {@code purpose} completes "asked to". */
  Parameters require(LLRPMessage request, String purpose) throws IOException {
    Reply answer = ask(request);
    if (answer.equals(Reply.NONE)) {
      throw new LinkException(
          "it did not answer when asked to "
              + purpose
              + "; check that host and port are an LLRP reader's, and restart the reader if they"
              + " are");
    }
    if (!answer.ok()) {
      throw new LinkException(
          "it refused to "
              + purpose
              + ": "
              + answer.refusal()
              + "; restart the reader if this goes on");
    }
    return answer.parameters();
  }

  /** Makes a request while the link closes, and waits for its answer until the deadline. */
  void askBefore(long deadline, LLRPMessage request) throws IOException {
    tell(request);
    while (reply == null && Timings.ticks() < deadline) {
      serve(deadline);
    }
  }

  /** Sends a message without waiting. */
  void tell(LLRPMessage message) throws IOException {
    reply = null;
    connection.send(message, ++lastId);
  }

  /** Serves the next frame; false if none came. */
  boolean serve(long deadline) throws IOException {
    FrameBuffer frame = connection.poll(deadline);
    if (frame == null) {
      return false;
    }
    int type = frame.type();
    if (type == REPORT) {
      delivery.report(frame);
    } else if (type == PING) {
      connection.send(new KEEPALIVE_ACK(), frame.id());
    } else if (type == EVENT) {
      events.handle(frame.parameters(0).inside(ReaderEventNotificationData.TYPENUM, 0));
    } else if (frame.id() == lastId || frame.id() == 0) {
      // A reader that could not parse a request may not know its id either.
      Parameters parameters = frame.parameters(type == VENDOR_MESSAGE ? 5 : 0);
      if (parameters.has(LLRPStatus.TYPENUM)) {
        reply = new Reply(parameters, parameters.refusal());
      }
    }
    return true;
  }

  private void checkOpen() throws LinkException {
    if (closing.getAsBoolean()) {
      throw new LinkException("the link is closing");
    }
  }
}
