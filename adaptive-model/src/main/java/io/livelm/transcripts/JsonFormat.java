package io.livelm.transcripts;

import java.util.function.Consumer;

/**
 * A format of JSON messages, of which a file may have one or many. One instance reads one file or
 * connection. A field of the wrong type causes a {@link TranscriptException}.
 */
interface JsonFormat {
  /** What {@code --format} calls it. A maker's formats share a name. */
  String name();

  /** Whether the message can only be of this format. It never throws. */
  boolean recognizes(JsonValue message);

  /** Gives what the message says, in order. That may be nothing. */
  void read(JsonValue message, Consumer<Heard> out);

  /** Gives what was held back for a later message, now that none will come. */
  default void finish(Consumer<Heard> out) {}

  /** Whether messages come while somebody speaks, and not once for a whole recording. */
  default boolean isLive() {
    return false;
  }
}
