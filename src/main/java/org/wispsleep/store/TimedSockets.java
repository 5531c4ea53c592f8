package org.wispsleep.store;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.SocketFactory;

/**
 * Sockets whose timeout bounds writes too. A plain socket's bounds only reads, so a large write to
 * a machine that has vanished would block for a quarter of an hour.
 */
final class TimedSockets {
  private static final ScheduledThreadPoolExecutor WATCHDOG =
      new ScheduledThreadPoolExecutor(
          1,
          work -> {
            Thread thread = new Thread(work, "store watchdog");
            thread.setDaemon(true);
            return thread;
          });

  static {
    WATCHDOG.setRemoveOnCancelPolicy(true);
  }

  private TimedSockets() {}

  /** Public because the driver makes it by name. The driver connects its sockets itself. */
  public static final class Factory extends SocketFactory {
    @Override
    public Socket createSocket() {
      return new TimedSocket();
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
      throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress from, int fromPort)
        throws IOException {
      throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
      throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress from, int fromPort)
        throws IOException {
      throw onlyUnconnected();
    }

    private static SocketException onlyUnconnected() {
      return new SocketException("this factory makes only unconnected sockets");
    }
  }

  private static final class TimedSocket extends Socket {
    @Override
    public OutputStream getOutputStream() throws IOException {
      return new FilterOutputStream(super.getOutputStream()) {
        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          long patience = getSoTimeout() == 0 ? Integer.MAX_VALUE : getSoTimeout();
          Future<?> alarm =
              WATCHDOG.schedule(
                  () -> {
                    TimedSocket.this.close();
                    return true;
                  },
                  patience,
                  TimeUnit.MILLISECONDS);
          try {
            out.write(bytes, offset, length);
          } finally {
            alarm.cancel(false);
          }
        }
      };
    }
  }
}
