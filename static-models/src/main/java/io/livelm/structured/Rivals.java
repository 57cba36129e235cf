package io.livelm.structured;

import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Each word of a text as a group of {@link Events}: the contexts that rival parses give it, with
 * their shares. These are the fixed transitions of section 3.6.3, so one parse serves all
 * iterations.
 */
final class Rivals {
  /** A context that explains less of a training word than this is left out. */
  private static final double LEAST = 0.01;

  private final Parser parser;
  private final double least;
  private final Events events = new Events();
  private final Beam beam = new Beam();
  private final int[] context = new int[Conditional.LONGEST];

  private Rivals(Parser parser, double least) {
    this.parser = parser;
    this.least = least;
  }

  /** Every context, as fitting weights needs. */
  static Events all(Parser parser, List<int[]> sentences) {
    return collect(parser, sentences, 0);
  }

  /** The contexts that could come to count, which take far less room. */
  static Events likely(Parser parser, List<int[]> sentences) {
    return collect(parser, sentences, LEAST);
  }

  private static Events collect(Parser parser, List<int[]> sentences, double least) {
    Events events = new Events();
    Sentences.inBatches(sentences, batch -> new Rivals(parser, least).parse(batch), events::addAll);
    return events;
  }

  private Events parse(List<int[]> sentences) {
    for (int[] sentence : sentences) {
      beam.startSentence(parser.grammar());
      for (int word : sentence) {
        addGroup(word);
        if (word != Vocabulary.END_ID) {
          Search.advance(parser, beam, word, null);
        }
      }
    }
    return events;
  }

  private void addGroup(int word) {
    List<int[]> contexts = new ArrayList<>();
    double[] shares = new double[beam.size()];
    for (int parse = 0; parse < beam.size(); parse++) {
      beam.wordContext(parse, parser.grammar(), context);
      int i = 0;
      while (i < contexts.size() && !Arrays.equals(contexts.get(i), context)) {
        i++;
      }
      if (i == contexts.size()) {
        contexts.add(context.clone());
      }
      shares[i] += beam.share(parse);
    }
    double[] joint = new double[contexts.size()];
    double most = 0;
    for (int i = 0; i < joint.length && least > 0; i++) {
      joint[i] = shares[i] * parser.words().probability(contexts.get(i), word);
      most = Math.max(most, joint[i]);
    }
    for (int i = 0; i < joint.length; i++) {
      if (joint[i] >= least * most) {
        events.add(contexts.get(i), word, shares[i]);
      }
    }
    events.endGroup();
  }

  /** Counts each word in each of its contexts, by how much of the word that context explains. */
  static void count(Events rivals, Conditional words, Counts counts) {
    int[] context = new int[Conditional.LONGEST];
    for (int first = 0, end; first < rivals.size(); first = end) {
      end = rivals.groupEnd(first);
      int word = rivals.outcome(first);
      double[] joint = new double[end - first];
      double total = 0;
      for (int i = 0; i < joint.length; i++) {
        rivals.context(first + i, context);
        joint[i] = rivals.weight(first + i) * words.probability(context, word);
        total += joint[i];
      }
      for (int i = 0; i < joint.length; i++) {
        if (joint[i] >= LEAST * total) {
          counts.add(rivals.context(first + i, context), word, joint[i] / total);
        }
      }
    }
  }
}
