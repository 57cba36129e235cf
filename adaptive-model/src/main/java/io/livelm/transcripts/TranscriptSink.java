package io.livelm.transcripts;

import io.livelm.text.InputException;

/** Receives a transcript as it is read. A place is a file and a line, for messages. */
@FunctionalInterface
public interface TranscriptSink {
  /** The segments of several documents, such as two audio channels, may alternate. */
  void segment(SpeechSegment segment, String place);

  /** The document has no more segments. It is not called if reading fails. */
  default void endDocument(String document, String place) {}

  /** Something was guessed or left out, and the user should know. */
  default void warning(String message) {}

  /** One JSON message cannot be read. If this returns, reading goes on with the next. */
  default void unreadable(String reason, String place) {
    throw new InputException(place + ": " + reason);
  }

  /**
   * Offers one of livelm's own events, valid or not.
   *
   * @param file the name that the file's documents are called by
   * @return true to take it whole, or false to get its speech as a segment
   */
  default boolean event(String json, String file, String place) {
    return false;
  }
}
