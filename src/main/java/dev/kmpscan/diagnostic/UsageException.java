package dev.kmpscan.diagnostic;

/** The request cannot be carried out as it stands. The message says what to change. */
public final class UsageException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
