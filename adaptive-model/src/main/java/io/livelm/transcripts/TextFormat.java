package io.livelm.transcripts;

/** A format of whole files. One instance reads one file. */
interface TextFormat {
  /** How an edit is written into a file. */
  enum Editing {
    /** It cannot be: segments do not know their place in the file. */
    NONE,
    LITERAL,
    /** As it is, but it must not look like markup, for which there is no escape. */
    NO_MARKUP,
    ENTITIES
  }

  /** What {@code --format} calls it. */
  String name();

  /** Must never be true of prose. It reads nothing from the input. */
  boolean recognizes(Head head);

  void read(Head head, Transcript out);

  default Editing editing() {
    return Editing.NONE;
  }
}
