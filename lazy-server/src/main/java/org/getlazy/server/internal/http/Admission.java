package org.getlazy.server.internal.http;

import io.undertow.server.HttpServerExchange;
import io.undertow.util.StatusCodes;
import org.getlazy.core.internal.Memory;

/**
 * Bounds the files and bytes that are under way. Sets of files may take only half of each limit, so
 * that editors are always served. Thread-safe.
 */
final class Admission {
  static final long MAX_BYTES = (long) Memory.megabytesUpTo(256) << 20;

  private final Load files = new Load();
  private final Load bytes = new Load();

  private static final class Load {
    long all;
    long inSets;
  }

  /** One request's room, which it holds until its exchange ends. */
  final class Ticket {
    private final boolean isSet;
    private long ownFiles;
    private long ownBytes;

    private Ticket(boolean isSet) {
      this.isSet = isSet;
    }

    /** Called while the body arrives, so that waiting requests cannot fill the memory either. */
    void addBytes(int more) throws HttpError {
      ownBytes =
          add(bytes, ownBytes, more, MAX_BYTES, "as much text under way as its memory allows");
    }

    void addFiles(int more, int queue) throws HttpError {
      ownFiles =
          add(
              files,
              ownFiles,
              isSet ? Math.min(more, Math.max(1, queue / 2)) : more,
              queue,
              "too many files waiting for its engines");
    }

    /** A request that exceeds the limit by itself is admitted when no other is under way. */
    private long add(Load load, long own, long more, long most, String excess) throws HttpError {
      synchronized (Admission.this) {
        if ((load.all > own && load.all + more > most)
            || (isSet && load.inSets > own && load.inSets + more > most / 2)) {
          // Release at once, so that of several large requests one gets through.
          release();
          throw new HttpError(
              StatusCodes.SERVICE_UNAVAILABLE, "lazy has " + excess + ". Try again shortly.");
        }
        change(load, more);
        return own + more;
      }
    }

    private void release() {
      synchronized (Admission.this) {
        change(files, -ownFiles);
        change(bytes, -ownBytes);
        ownFiles = 0;
        ownBytes = 0;
      }
    }

    private void change(Load load, long by) {
      load.all += by;
      load.inSets += isSet ? by : 0;
    }
  }

  Ticket enter(HttpServerExchange exchange, boolean isSet) {
    Ticket ticket = new Ticket(isSet);
    exchange.addExchangeCompleteListener(
        (done, next) -> {
          ticket.release();
          next.proceed();
        });
    return ticket;
  }
}
