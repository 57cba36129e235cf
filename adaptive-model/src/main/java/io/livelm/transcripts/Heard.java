package io.livelm.transcripts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A segment as a format finds it. {@link Transcript} cleans it and gives it its document. */
final class Heard {
  /** What follows the text. */
  enum Ending {
    /** A later result replaces it. */
    PARTIAL,
    /** More of the sentence. */
    OPEN,
    SENTENCE,
    /** It may have been cut anywhere, so only a full stop or the like ends the sentence. */
    BY_MARK,
    /** A pause, which ends the sentence unless a comma or the like says otherwise. */
    PAUSE
  }

  final MappedText text;
  final Ending ending;
  int channel;
  boolean verbatim;
  @Nullable String recording;
  @Nullable String speaker;
  @Nullable Double start;
  @Nullable Double end;
  List<SpokenWord> words = List.of();
  List<SegmentAlternative> alternatives = List.of();

  Heard(MappedText text, Ending ending) {
    this.text = text;
    this.ending = ending;
  }

  Heard(String text, Ending ending) {
    this(MappedText.unmapped(text), ending);
  }

  static Heard partial(String text) {
    return new Heard(text, Ending.PARTIAL);
  }

  static Heard sentence(String text) {
    return new Heard(text, Ending.SENTENCE);
  }

  static Heard cutAnywhere(String text) {
    return new Heard(text, Ending.BY_MARK);
  }

  /** A recognizer's result, whose finals come at pauses. */
  static Heard result(String text, boolean isFinal) {
    return new Heard(text, isFinal ? Ending.PAUSE : Ending.PARTIAL);
  }

  /** Marks text that is passed on as it is, brackets and line breaks too. */
  Heard verbatim() {
    verbatim = true;
    return this;
  }

  Heard channel(int number) {
    channel = number;
    return this;
  }

  /** Names the document, which is otherwise named after the file. */
  Heard recording(@Nullable String name) {
    recording = name;
    return this;
  }

  Heard speaker(@Nullable String name) {
    speaker = name;
    return this;
  }

  Heard times(@Nullable Double from, @Nullable Double to) {
    start = from;
    end = to;
    return this;
  }

  Heard words(List<SpokenWord> timed) {
    words = timed;
    return this;
  }

  /** A single guess is no choice, and is left out unless it has a score. */
  Heard alternatives(List<SegmentAlternative> guesses) {
    alternatives = guesses.size() == 1 && guesses.get(0).logScore() == null ? List.of() : guesses;
    return this;
  }
}
