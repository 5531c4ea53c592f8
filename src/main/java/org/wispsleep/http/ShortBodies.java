package org.wispsleep.http;

import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.handler.EagerContentHandler;

/** Waits for a short body without a thread, so that a client who is slow to send it holds none. */
final class ShortBodies extends EagerContentHandler {
  private static final int LONGEST = 4 << 10;

  ShortBodies() {
    super(new RetainedContentLoaderFactory(2L * LONGEST, -1, false));
    exclude(ShortBodies::isLong);
  }

  /** Whether a request's body may still be on its way when its route runs. */
  static boolean isLong(Request request) {
    return request.getLength() > LONGEST
        || request.getHeaders().contains(HttpHeader.TRANSFER_ENCODING)
        || request.getHeaders().contains(HttpHeader.EXPECT);
  }
}
