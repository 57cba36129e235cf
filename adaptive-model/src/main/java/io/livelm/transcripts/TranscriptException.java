package io.livelm.transcripts;

/** A JSON message cannot be read. The reason names a field and never quotes its value. */
final class TranscriptException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TranscriptException(String reason) {
    super(reason, null, false, false);
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
