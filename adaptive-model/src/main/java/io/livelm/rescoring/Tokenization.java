package io.livelm.rescoring;

import static io.livelm.rescoring.Step.NO_TOKEN;

import io.livelm.adapt.Continuations;
import io.livelm.adapt.LanguageModel;
import io.livelm.lattice.WordLattice;
import io.livelm.lattice.WordLattice.Link;
import io.livelm.rescoring.Step.Kind;
import io.livelm.text.Vocabulary;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns a lattice into a graph of a model's tokens, with their unigram probabilities.
 *
 * <p>An utterance often has several sentences, and the lattice does not say where they end. So a
 * sentence may end at any pause, and must at the last node. Each node becomes up to two states: one
 * inside a sentence and one between sentences.
 */
final class Tokenization {
  /** What HTK's and Kaldi's lexicons call silence. They are words if the model knows them. */
  private static final Set<String> SILENCES = Set.of("sil", "SIL", "sp");

  private static final int[] NO_TOKENS = {};

  /** A word's tokens after its first, which need states of their own. */
  private record Remainder(int state, IntList tokens, int target) {}

  private final LanguageModel model;
  private final GraphBuilder graph = new GraphBuilder();
  private final BitSet reached = new BitSet();
  private final List<Remainder> remainders = new ArrayList<>();
  private int states;

  private final Map<String, int[]> tokensOfWord = new HashMap<>();
  private final Map<String, Integer> places = new HashMap<>();
  private final List<String> tokens = new ArrayList<>();
  private final DoubleArrayList logProbs = new DoubleArrayList();
  private final BitSet unknown = new BitSet();
  private final int sentenceEnd;

  private Tokenization(LanguageModel model) {
    this.model = model;
    sentenceEnd = place(Vocabulary.END);
  }

  static SearchGraph of(WordLattice lattice, LanguageModel model) {
    return new Tokenization(model).convert(lattice);
  }

  private static int state(int node, boolean inSentence) {
    return 2 * node + (inSentence ? 1 : 0);
  }

  private SearchGraph convert(WordLattice lattice) {
    List<Link> links = lattice.links();
    int last = lattice.nodes() - 1;
    states = 2 * lattice.nodes();
    reached.set(state(0, false));
    for (int node = 0, from = 0, to = 0; node < last; node++, from = to) {
      while (to < links.size() && links.get(to).from() == node) {
        to++;
      }
      leave(node, false, links.subList(from, to));
      leave(node, true, links.subList(from, to));
      remainders.forEach(this::finishWord);
      remainders.clear();
    }
    if (reached.get(state(last, true))) {
      graph.open(state(last, true));
      arc(state(last, false), new Step(Kind.SENTENCE_END, sentenceEnd, 0, 0, 0));
    }
    graph.open(state(last, false));
    return graph.build(tokens);
  }

  private void leave(int node, boolean inSentence, List<Link> links) {
    if (!reached.get(state(node, inSentence))) {
      return;
    }
    graph.open(state(node, inSentence));
    for (Link link : links) {
      String word = link.word();
      int[] pieces = word == null ? NO_TOKENS : tokensOfWord.computeIfAbsent(word, this::tokenize);
      if (pieces.length > 0) {
        int target = state(link.to(), true);
        if (pieces.length > 1) {
          remainders.add(new Remainder(states, IntList.of(pieces), target));
          target = states++;
        }
        arc(target, step(kind(pieces[0]), pieces[0], link));
      } else if (inSentence && (link.pause() || word != null)) {
        arc(state(link.to(), true), step(Kind.PAUSE, NO_TOKEN, link));
        arc(state(link.to(), false), step(Kind.SENTENCE_END, sentenceEnd, link));
      } else {
        arc(state(link.to(), inSentence), step(Kind.NOTHING, NO_TOKEN, link));
      }
    }
  }

  private void finishWord(Remainder word) {
    int state = word.state();
    for (int i = 1; i < word.tokens().size(); i++) {
      graph.open(state);
      state = i + 1 < word.tokens().size() ? states++ : word.target();
      int token = word.tokens().getInt(i);
      arc(state, new Step(kind(token), token, 0, 0, 0));
    }
  }

  private static Step step(Kind kind, int token, Link link) {
    return new Step(kind, token, link.acoustic(), link.language(), link.seconds());
  }

  private Kind kind(int token) {
    return unknown.get(token) ? Kind.UNKNOWN_WORD : Kind.WORD;
  }

  private void arc(int target, Step step) {
    reached.set(target);
    graph.arc(target, step, step.token() == NO_TOKEN ? 0 : logProbs.getDouble(step.token()));
  }

  private int[] tokenize(String word) {
    List<String> pieces = WordErrors.words(model.tokenize(word));
    if (SILENCES.contains(word) && pieces.stream().anyMatch(this::isUnknown)) {
      return NO_TOKENS;
    }
    return pieces.stream().mapToInt(this::place).toArray();
  }

  private int place(String token) {
    Integer known = places.putIfAbsent(token, tokens.size());
    if (known != null) {
      return known;
    }
    unknown.set(tokens.size(), isUnknown(token));
    logProbs.add(Continuations.unigramLogProb(model, token));
    tokens.add(token);
    return tokens.size() - 1;
  }

  private boolean isUnknown(String token) {
    return model.ensemble().vocabulary().id(token) < Vocabulary.END_ID;
  }
}
