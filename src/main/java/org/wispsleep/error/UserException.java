package org.wispsleep.error;

import org.jspecify.annotations.Nullable;

/**
 * A failure that the user can put right. Its message says what is wrong, where, and what to do, and
 * is shown without a stack trace.
 */
public final class UserException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why a request failed; HTTP turns this into a status. */
  public enum Kind {
    INVALID,
    NOT_FOUND,
    CONFLICT,
    TOO_LARGE,
    UNAVAILABLE
  }

  private final Kind kind;

  public UserException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  /** The input is malformed or makes no sense. */
  public static UserException invalid(String message) {
    return new UserException(Kind.INVALID, message, null);
  }

  /** The input is malformed, as a library found. */
  public static UserException invalid(String message, Throwable cause) {
    return new UserException(Kind.INVALID, message, cause);
  }

  /** What was asked for does not exist. */
  public static UserException notFound(String message) {
    return new UserException(Kind.NOT_FOUND, message, null);
  }

  /** The request is well formed, but what is stored does not allow it. */
  public static UserException conflict(String message) {
    return new UserException(Kind.CONFLICT, message, null);
  }

  /** The input is past a stated limit. */
  public static UserException tooLarge(String message) {
    return new UserException(Kind.TOO_LARGE, message, null);
  }

  /** A reader, the store or a port cannot be used at present. */
  public static UserException unavailable(String message, @Nullable Throwable cause) {
    return new UserException(Kind.UNAVAILABLE, message, cause);
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
