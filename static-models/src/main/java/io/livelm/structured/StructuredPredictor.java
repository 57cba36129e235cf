package io.livelm.structured;

import static io.livelm.text.Vocabulary.END_ID;
import static io.livelm.text.Vocabulary.START_ID;
import static io.livelm.text.Vocabulary.UNKNOWN_ID;

import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.component.Scales;

/**
 * A {@link StructuredModel} following a document. It parses only when asked to predict, and then
 * only what it has not yet parsed of the open sentence.
 */
final class StructuredPredictor implements Predictor {
  static final int EVIDENCE = Mixture.EVIDENCE + 4;

  /** A very long sentence is parsed afresh from time to time, starting this many words back. */
  private static final int OVERLAP = 8;

  /** The parses of the history from {@code start} up to {@code end}; none if that is negative. */
  private static final class Progress {
    final Beam beam = new Beam();
    int start;
    int end = -1;

    boolean isFrom(int position) {
      return end >= 0 && start == position;
    }

    void copy(Progress other) {
      beam.copy(other.beam);
      start = other.start;
      end = other.end;
    }
  }

  private final Parser parser;
  private final History history;
  private final Mixture mixture;
  private final Progress current = new Progress();

  /** Where the last rewind ended. Partials and alternatives come back there again and again. */
  private final Progress saved = new Progress();

  private int rewoundTo = -1;

  StructuredPredictor(Parser parser, Conditional words, History history) {
    this.parser = parser;
    this.history = history;
    mixture = new Mixture(words);
  }

  /** How many of a sentence's first words lie behind the parser, when it has this many. */
  static int forgotten(int words) {
    int stride = Parser.LONGEST - OVERLAP;
    return Math.max(0, words - OVERLAP) / stride * stride;
  }

  @Override
  public boolean predict() {
    int start = 1 + Math.max(history.lastUse(END_ID), history.lastUse(START_ID));
    start += forgotten(history.size() - start);
    if (current.isFrom(start) && current.end == history.size()) {
      return true;
    }
    if (!current.isFrom(start) && saved.isFrom(start)) {
      current.copy(saved);
    } else if (!current.isFrom(start)) {
      current.beam.startSentence(parser.grammar());
      current.start = start;
      current.end = start;
    }
    while (current.end < history.size()) {
      int word = history.at(current.end++);
      Search.advance(parser, current.beam, history.isUnknown(word) ? UNKNOWN_ID : word, null);
      if (current.end == rewoundTo) {
        saved.copy(current);
      }
    }
    mixture.set(current.beam, parser.grammar());
    return true;
  }

  @Override
  public double probability(int word) {
    return history.isUnknown(word) || word == START_ID ? 0 : mixture.probability(word);
  }

  /** Besides the mixture's: how sure the parser is, how deep it is, and how far it has come. */
  @Override
  public void evidence(float[] out, int offset) {
    Beam beam = current.beam;
    double agreement = 0;
    double height = 0;
    double inPhrase = 0;
    for (int parse = 0; parse < beam.size(); parse++) {
      double share = beam.share(parse);
      agreement += share * share;
      height += share * beam.height(beam.top(parse));
      inPhrase += beam.tag(beam.top(parse)) < parser.grammar().wordTags() ? 0 : share;
    }
    out[offset] = Scales.log2((float) agreement) / 3;
    out[offset + 1] = Scales.log2(1 + (float) height) / 3;
    out[offset + 2] = (float) inPhrase;
    out[offset + 3] = Scales.log2(1 + current.end - current.start) / 4;
    mixture.evidence(out, offset + 4);
  }

  @Override
  public void learn() {}

  @Override
  public void unlearn() {
    rewoundTo = history.size() - 1;
    current.end = current.end > rewoundTo ? -1 : current.end;
    saved.end = saved.end > rewoundTo ? -1 : saved.end;
  }
}
