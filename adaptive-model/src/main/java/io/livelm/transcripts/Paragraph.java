package io.livelm.transcripts;

import java.util.function.Consumer;

/** Joins hard-wrapped lines. */
final class Paragraph {
  /** Beyond this, a paragraph is passed on at the next line that ends a sentence. */
  private static final int LONG_CHARS = 2000;

  private static final int MAX_CHARS = 1 << 20;

  private final Consumer<MappedText> out;
  private MappedText.Builder text = new MappedText.Builder();
  private boolean runsOn;

  Paragraph(Consumer<MappedText> out) {
    this.out = out;
  }

  void add(MappedText wrapped) {
    MappedText line = wrapped.strip();
    if (line.length() > MAX_CHARS) {
      flush();
      out.accept(line);
      return;
    }
    (runsOn ? text : text.space()).append(line, 0, line.length());
    String words = line.text();
    int last = words.length() - 1;
    runsOn =
        last > 0
            && (Punctuation.isUnspaced(words.charAt(last))
                || (words.charAt(last) == '-' && Character.isLetter(words.charAt(last - 1))));
    if (text.length() > MAX_CHARS
        || (text.length() > LONG_CHARS && Punctuation.endsSentence(words))) {
      flush();
    }
  }

  void flush() {
    if (text.length() > 0) {
      out.accept(text.build());
      text = new MappedText.Builder();
    }
  }
}
