package org.wispsleep.access;

/** A request is refused for now, and may be sent again later. */
public final class Busy extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean ownShare;

  Busy(boolean ownShare, String message) {
    super(message, null, false, false);
    this.ownShare = ownShare;
  }

  /** Whether the caller has used up their own share, rather than the service its room. */
  public boolean ownShare() {
    return ownShare;
  }
}
