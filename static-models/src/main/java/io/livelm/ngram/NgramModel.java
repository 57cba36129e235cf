package io.livelm.ngram;

import static io.livelm.text.Vocabulary.START_ID;

import io.livelm.component.History;
import io.livelm.component.StaticModel;
import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import io.livelm.text.Vocabulary;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** A back-off n-gram model laid out for queries. It is the usual first model of a blend. */
public final class NgramModel implements StaticModel {
  public static final String NAME = "ngram";

  /** The longest n-gram that a model may have. Models of characters go up to about 20. */
  public static final int MAX_ORDER = 32;

  /** No log probability or back-off weight is further from zero. */
  static final float MAX_LOG = 100 * MAX_ORDER;

  private final Vocabulary vocabulary;

  /** Each word's log probability and then its back-off weight. */
  private final float[] unigrams;

  private final ProbingTable[] tables;

  private NgramModel(Vocabulary vocabulary, float[] unigrams, ProbingTable[] tables) {
    this.vocabulary = vocabulary;
    this.unigrams = unigrams;
    this.tables = tables;
  }

  public static NgramModel of(BackoffModel model) {
    float[] unigrams = new float[2 * model.size(1)];
    for (int word = 0; word < model.size(1); word++) {
      unigrams[2 * word] = model.logProb[0][word];
      unigrams[2 * word + 1] = model.backoff[0][word];
    }
    return new NgramModel(model.vocabulary, unigrams, TableBuilder.tablesOf(model));
  }

  /** The same model as lists of n-grams. */
  public BackoffModel toBackoffModel() {
    BackoffBuilder builder = new BackoffBuilder(vocabulary, order());
    for (int word = 0; word < vocabulary.size(); word++) {
      builder.add(new int[] {word}, unigrams[2 * word], unigrams[2 * word + 1]);
    }
    for (int n = 1; n < order(); n++) {
      ProbingTable table = tables[n - 1];
      int[] words = new int[n + 1];
      for (int entry = table.next(-1); entry >= 0; entry = table.next(entry)) {
        words[0] = entry;
        for (int k = n; k > 0; k--) {
          words[k] = tables[k - 1].word(words[0]);
          words[0] = tables[k - 1].context(words[0]);
        }
        builder.add(words, table.logProb(entry), table.backoff(entry));
      }
    }
    return builder.build();
  }

  @Override
  public Vocabulary vocabulary() {
    return vocabulary;
  }

  public int order() {
    return tables.length + 1;
  }

  @Override
  public float unigramLogProb(int word) {
    return unigrams[2 * word];
  }

  public long bytes() {
    return 4L * unigrams.length + Arrays.stream(tables).mapToLong(ProbingTable::bytes).sum();
  }

  /** A state with no context at all. */
  public NgramState newState() {
    return new NgramState(order());
  }

  /** Puts {@code state} at the start of a sentence. */
  public void startSentence(NgramState state) {
    state.entry[0] = START_ID;
    state.backoff[0] = unigrams[2 * START_ID + 1];
    state.length = Math.min(1, tables.length);
  }

  /** Returns log10 P(word | state), and leaves the state after the word in {@code next}. */
  public float score(NgramState state, int word, NgramState next) {
    float logProb = unigrams[2 * word];
    next.entry[0] = word;
    next.backoff[0] = unigrams[2 * word + 1];
    int follower = ProbingTable.filterBit(word, unigrams.length / 2);
    int matched = 0;
    // Every n-gram's suffix is in the model, so the first miss ends the search.
    for (; matched < state.length && (state.filter[matched] & follower) != 0; matched++) {
      ProbingTable table = tables[matched];
      int entry = table.find(state.entry[matched], word);
      if (entry < 0) {
        break;
      }
      logProb = table.logProb(entry);
      next.entry[matched + 1] = entry;
      next.filter[matched + 1] = table.filter(entry);
      next.backoff[matched + 1] = table.backoff(entry);
    }
    for (int i = matched; i < state.length; i++) {
      logProb += state.backoff[i];
    }
    next.length = Math.min(matched + 1, tables.length);
    return logProb;
  }

  @Override
  public float score(int... words) {
    NgramState[] states = {newState(), newState()};
    float logProb = 0;
    for (int i = 0; i < words.length; i++) {
      logProb = score(states[i & 1], words[i], states[~i & 1]);
    }
    return logProb;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public NgramPredictor follow(History history) {
    return new NgramPredictor(this, history);
  }

  @Override
  public int evidenceSize() {
    return NgramPredictor.EVIDENCE;
  }

  @Override
  public Map<String, Object> describe() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("order", order());
    facts.put("1-grams", vocabulary.size());
    for (int n = 1; n < order(); n++) {
      facts.put((n + 1) + "-grams", tables[n - 1].size());
    }
    facts.put("bytes", bytes());
    return facts;
  }

  @Override
  public Map<String, Object> describe(int word) {
    return Map.of("log10 unigram", unigramLogProb(word));
  }

  @Override
  public void write(ModelOutput out) {
    out.writeInt(order());
    out.writeFloats(unigrams);
    Arrays.stream(tables).forEach(table -> table.write(out));
  }

  public static NgramModel read(ModelInput in, Vocabulary vocabulary) {
    ProbingTable[] tables = new ProbingTable[in.readInt(1, MAX_ORDER) - 1];
    float[] unigrams = in.readFloats(2 * vocabulary.size(), -MAX_LOG, MAX_LOG);
    Arrays.setAll(tables, n -> ProbingTable.read(in, n + 1 == tables.length, vocabulary.size()));
    return new NgramModel(vocabulary, unigrams, tables);
  }
}
