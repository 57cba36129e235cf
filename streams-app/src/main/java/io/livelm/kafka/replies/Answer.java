package io.livelm.kafka.replies;

import io.livelm.avro.Event;
import io.livelm.avro.Scores;

/** What became of an event, for good: the transaction that says so has been committed. */
public sealed interface Answer {
  record Scored(Scores scores) implements Answer {}

  /** The event had been accepted before, and was dropped. */
  record Repeat(Event event) implements Answer {}

  /** The event went to the dead-letter topic. */
  record Refused(Event event, String reason) implements Answer {}
}
