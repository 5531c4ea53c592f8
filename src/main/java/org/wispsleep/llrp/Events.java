package org.wispsleep.llrp;

import org.llrp.ltk.generated.enumerations.AntennaEventType;
import org.llrp.ltk.generated.enumerations.ConnectionAttemptStatusType;
import org.llrp.ltk.generated.enumerations.ROSpecEventType;
import org.llrp.ltk.generated.parameters.AntennaEvent;
import org.llrp.ltk.generated.parameters.ConnectionAttemptEvent;
import org.llrp.ltk.generated.parameters.ConnectionCloseEvent;
import org.llrp.ltk.generated.parameters.ROSpecEvent;
import org.llrp.ltk.generated.parameters.ReaderExceptionEvent;
import org.llrp.ltk.generated.parameters.ReportBufferLevelWarningEvent;
import org.llrp.ltk.generated.parameters.ReportBufferOverflowErrorEvent;

/** Acts on one connection's reader events. */
final class Events {
  private final LinkState state;
  private final Delivery delivery;
  private boolean greeted;
  private boolean inventoryEnded;

  Events(LinkState state, Delivery delivery) {
    this.state = state;
    this.delivery = delivery;
  }

  /** Whether the reader has accepted this connection. */
  boolean greeted() {
    return greeted;
  }

  /** Whether the ROSpec has ended since this was last asked. */
  boolean takeInventoryEnded() {
    boolean ended = inventoryEnded;
    inventoryEnded = false;
    return ended;
  }

  /** Takes the contents of a ReaderEventNotificationData. */
  void handle(Parameters event) throws LinkException {
    for (var attempt : event.all(ConnectionAttemptEvent.TYPENUM, ConnectionAttemptEvent::new)) {
      connectionAttempt(attempt.getStatus().intValue(), event);
    }
    if (event.has(ConnectionCloseEvent.TYPENUM)) {
      throw new LinkException(
          "it closed the connection, as it does when it restarts or another program takes it over");
    }
    for (var antenna : event.all(AntennaEvent.TYPENUM, AntennaEvent::new)) {
      state.antennaChanged(
          antenna.getAntennaID().intValue(),
          antenna.getEventType().intValue() == AntennaEventType.Antenna_Connected);
    }
    for (var spec : event.all(ROSpecEvent.TYPENUM, ROSpecEvent::new)) {
      inventoryEnded = spec.getEventType().intValue() == ROSpecEventType.End_Of_ROSpec;
    }
    if (event.has(ReportBufferLevelWarningEvent.TYPENUM)) {
      state.warnForAWhile(
          "filling",
          "its report buffer is filling up; check the network and the load on this computer");
    }
    if (event.has(ReportBufferOverflowErrorEvent.TYPENUM)) {
      state.warnForAWhile(
          "overflow",
          "its report buffer overflowed, so some reads were lost; check the network and the load on"
              + " this computer");
    }
    for (var fault : event.all(ReaderExceptionEvent.TYPENUM, ReaderExceptionEvent::new)) {
      state.warnForAWhile(
          "exception",
          "it reported a fault: \""
              + Parameters.text(fault.getMessage())
              + "\"; restart the reader if this goes on");
    }
  }

  private void connectionAttempt(int status, Parameters event) throws LinkException {
    if (status == ConnectionAttemptStatusType.Another_Connection_Attempted) {
      state.warnForAWhile(
          "rival",
          "another program tried to connect to it; stop that program, or it may take the reader"
              + " after a restart");
    } else if (greeted) {
      return;
    } else if (status == ConnectionAttemptStatusType.Success) {
      greeted = true;
      delivery.greeted(event);
    } else if (status
        == ConnectionAttemptStatusType.Failed_Reason_Other_Than_A_Connection_Already_Exists) {
      throw new LinkException(
          "it turned the connection down and gave no reason; restart the reader if this goes on");
    } else {
      throw new LinkException(
          "a client connection already exists, and a reader takes only one; close the other program"
              + " (ItemTest, or another wispsleep) or restart the reader");
    }
  }
}
