package io.livelm.kafka.cluster;

import java.util.Objects;

/** The service, or the way to it, has failed for a reason that one line explains. */
public final class ServiceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ServiceException(String message) {
    super(message);
  }

  /** The message is {@code what}, followed by the words of the innermost cause. */
  public ServiceException(String what, Throwable cause) {
    super(what + ": " + innermost(cause), cause);
  }

  /** Restores the thread's interrupt, and returns the exception to throw. */
  public static ServiceException interrupted() {
    Thread.currentThread().interrupt();
    return new ServiceException("interrupted");
  }

  private static String innermost(Throwable e) {
    if (e.getCause() != null) {
      return innermost(e.getCause());
    }
    String message = Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    return message.lines().findFirst().orElse("");
  }
}
