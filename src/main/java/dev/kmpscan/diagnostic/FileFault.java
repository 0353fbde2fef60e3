package dev.kmpscan.diagnostic;

import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A file that cannot be used, with a one-line message that names it and the cause. */
public final class FileFault extends IOException {
  private static final long serialVersionUID = 1;

  private final String path;
  private final String reason;

  public FileFault(String path, String reason) {
    super(path + ": " + reason);
    this.path = path;
    this.reason = reason;
  }

  public static FileFault of(String path, Throwable cause) {
    if (cause instanceof FileFault fault) {
      return fault;
    }
    FileFault fault = new FileFault(path, describe(cause));
    fault.initCause(cause);
    return fault;
  }

  /** Returns the outermost FileFault among the causes of a failure, or else the innermost cause. */
  public static Throwable behind(Throwable failure) {
    Throwable cause = failure;
    // The depth is bounded because causes can form a cycle.
    for (int depth = 0;
        depth < 100 && !(cause instanceof FileFault) && cause.getCause() != null;
        depth++) {
      cause = cause.getCause();
    }
    return cause;
  }

  /** Puts the line's number in front of a reason, unless {@code lineFeedsBefore} is negative. */
  public static String withLine(long lineFeedsBefore, String reason) {
    return lineFeedsBefore < 0 ? reason : "line " + (lineFeedsBefore + 1) + ": " + reason;
  }

  public String path() {
    return path;
  }

  public String reason() {
    return reason;
  }

  /**
   * Returns the first line of an exception's message. Exceptions that give only a file or host name
   * get an explanation.
   */
  public static String describe(Throwable cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (cause instanceof UnknownHostException) {
      return "unknown host " + cause.getMessage();
    }
    String message = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    if (message == null && cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    return Objects.toString(message, "")
        .lines()
        .findFirst()
        .orElse(cause.getClass().getSimpleName());
  }
}
