package org.wispsleep.access;

/** A kind of caller. {@link Policy} says what each may do. */
public enum Role {
  /** Someone who has shown no token. */
  ANONYMOUS,
  /** The holder of a read-only token for one user. */
  READ_ONLY,
  ADMIN
}
