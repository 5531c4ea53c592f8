package org.wispsleep.http;

import io.javalin.http.Context;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IteratingNestedCallback;
import org.jspecify.annotations.Nullable;

/**
 * Puts each answer aside as it is made, and sends it afterwards without a thread. A client who
 * reads slowly, or never, thus holds neither a thread nor a turn. An answer that finds no room is
 * sent as it is made.
 */
final class Spooling extends Handler.Wrapper {
  private static final String ANSWER = "wispsleep.answer";
  private static final int HEAP_PARTS = 32;

  private final Path folder;
  private final Semaphore memory;

  Spooling(Path folder, long heap) {
    this.folder = folder;
    this.memory = new Semaphore((int) Math.min(32 << 20, heap / HEAP_PARTS));
  }

  static Answer of(Context context) {
    return Objects.requireNonNull(context.attribute(ANSWER));
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    Spool spool = new Spool(folder, memory);
    Request.addCompletionListener(request, failure -> spool.close());
    Answer answer = new Answer(request, response, spool);
    request.setAttribute(ANSWER, answer);
    return super.handle(
        request,
        answer,
        Callback.from(() -> answer.finish(callback), failure -> answer.fail(failure, callback)));
  }

  /** One answer. */
  static final class Answer extends Response.Wrapper {
    private final Spool spool;
    private volatile boolean mayUseDisk = true;
    private volatile boolean begun;
    private volatile boolean direct;

    private Answer(Request request, Response response, Spool spool) {
      super(request, response);
      this.spool = spool;
    }

    /** For an answer that may be larger than the disk. */
    void keepOffDisk() {
      mayUseDisk = false;
    }

    /** For an answer that never ends. Nothing may have been written yet. */
    void sendAsMade() {
      direct = true;
    }

    @Override
    public boolean isCommitted() {
      return begun || super.isCommitted();
    }

    @Override
    public void write(boolean last, @Nullable ByteBuffer bytes, Callback callback) {
      begun = true;
      if (direct) {
        super.write(last, bytes, callback);
      } else if (bytes == null || spool.add(bytes, mayUseDisk)) {
        callback.succeeded();
      } else {
        direct = true;
        drain(false, Callback.from(() -> super.write(last, bytes, callback), callback::failed));
      }
    }

    private void finish(Callback callback) {
      if (direct) {
        callback.succeeded();
      } else {
        drain(true, callback);
      }
    }

    /** A download that has begun must not end as if it were whole. */
    private void fail(Throwable failure, Callback callback) {
      if (begun) {
        getRequest().getConnectionMetaData().getConnection().getEndPoint().close(failure);
      }
      callback.failed(failure);
    }

    private void drain(boolean last, Callback callback) {
      new IteratingNestedCallback(callback) {
        @Override
        protected Action process() throws IOException {
          if (spool.isEmpty()) {
            return Action.SUCCEEDED;
          }
          ByteBuffer piece = spool.take();
          getWrapped().write(last && spool.isEmpty(), piece, this);
          return Action.SCHEDULED;
        }
      }.iterate();
    }
  }
}
