package io.livelm.http.dashboard;

import io.livelm.adapt.LanguageModel;
import io.livelm.text.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The part of an answer that says what was repaired. Only a tokenizer can tell which of the words
 * that was, so the page sends this for each repaired answer that its stream brings.
 *
 * @param text with the repairs made
 * @param words the answer's tokens
 */
public record RepairedAnswer(String text, List<String> words, List<Edit> repairs) {
  /** A repair as answers have it: {@code offset} counts code points of the text that was sent. */
  public record Edit(String from, String to, int offset, double probability, String source) {
    public Edit {
      if (from == null || to == null || source == null) {
        throw new IllegalArgumentException("a repair needs from, to and source");
      }
    }
  }

  public RepairedAnswer {
    if (text == null || words == null || repairs == null) {
      throw new IllegalArgumentException("an answer needs text, words and repairs");
    }
    if (repairs.stream().anyMatch(Objects::isNull)) {
      throw new IllegalArgumentException("repairs holds something that is no repair");
    }
  }

  /**
   * Finds each repair's words. If the answer came from a model that cut the text otherwise, each
   * repair spans all of them.
   *
   * @throws IllegalArgumentException if the text does not hold the repairs
   */
  public List<PlacedRepair> place(LanguageModel model) {
    if (repairs.isEmpty() || words.isEmpty()) {
      return List.of();
    }
    List<Token> tokens = model.tokens(text);
    boolean same =
        !tokens.isEmpty()
            && tokens.size() <= words.size()
            && IntStream.range(0, tokens.size())
                .allMatch(i -> tokens.get(i).word().equals(words.get(i)));
    List<PlacedRepair> placed = new ArrayList<>();
    int end = 0;
    long sentEnd = 0;
    int first = 0;
    for (Edit edit : repairs) {
      int start = startOf(edit, end, edit.offset() - sentEnd);
      end = start + edit.to().length();
      sentEnd = (long) edit.offset() + edit.from().codePointCount(0, edit.from().length());
      while (same && first + 1 < tokens.size() && tokens.get(first).end() <= start) {
        first++;
      }
      int last = same ? first : words.size() - 1;
      while (same && last + 1 < tokens.size() && tokens.get(last + 1).start() < end) {
        last++;
      }
      placed.add(
          new PlacedRepair(
              edit.from(), edit.to(), edit.probability(), edit.source(), start, first, last));
    }
    return placed;
  }

  /** The text between two repairs is as it was sent, and is {@code gap} code points long. */
  private int startOf(Edit edit, int previousEnd, long gap) {
    int start = previousEnd;
    long left = gap;
    for (; left > 0 && start < text.length(); left--) {
      start += Character.charCount(text.codePointAt(start));
    }
    if (left != 0 || !text.startsWith(edit.to(), start)) {
      throw new IllegalArgumentException("the text has no repair at offset " + edit.offset());
    }
    return start;
  }
}
