package org.wispsleep.timeline;

import java.util.Locale;

/** How a person lies or sits, or that the bed is empty. */
public enum Posture {
  SUPINE(Presence.IN_BED),
  PRONE(Presence.IN_BED),
  LEFT(Presence.IN_BED),
  RIGHT(Presence.IN_BED),
  SITTING(Presence.IN_BED),
  /** Lying, where the side is not known. */
  LYING(Presence.IN_BED),
  EMPTY(Presence.OUT_OF_BED),
  /** For a worn tag: sitting away from the bed. */
  CHAIR(Presence.OUT_OF_BED),
  /** For a worn tag. */
  WALKING(Presence.OUT_OF_BED),
  /** No data, or data that fits no trained posture. */
  UNKNOWN(Presence.UNKNOWN);

  private final Presence presence;

  Posture(Presence presence) {
    this.presence = presence;
  }

  public Presence presence() {
    return presence;
  }

  public boolean inBed() {
    return presence == Presence.IN_BED;
  }

  public boolean outOfBed() {
    return presence == Presence.OUT_OF_BED;
  }

  public boolean isLying() {
    return inBed() && this != SITTING;
  }

  /** The name used in files and JSON. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
