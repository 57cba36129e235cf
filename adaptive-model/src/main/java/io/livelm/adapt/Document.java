package io.livelm.adapt;

import io.livelm.component.History;
import io.livelm.text.Vocabulary;
import it.unimi.dsi.fastutil.floats.FloatList;
import java.util.ArrayList;
import java.util.List;

/**
 * A model adapting to one document, on one thread. Its scores depend only on the tokens before
 * them: being stored, restored or rewound on the way changes no bit of them.
 */
public final class Document {
  private final LanguageModel model;
  private final TokenLog transcript;
  private final Chunk profile;
  private EnsemblePredictor mixer;
  private Totals totals = Totals.NONE;
  private Hints hints = Hints.NONE;

  /** The ids below this were made for stored counts, and outlast any rewind. */
  private int restoredIds;

  /** See {@link DocumentHistory#takeUnchanged}. */
  private int unchanged;

  Document(LanguageModel model, Profile profile, List<Chunk> chunks) {
    this(model, profile.asChunk(), chunks);
  }

  private Document(LanguageModel model, Chunk profile, List<Chunk> chunks) {
    this.model = model;
    transcript = new TokenLog(chunks);
    this.profile = profile;
    mixer = rebuild();
  }

  /** Scores a token, a word or {@link Vocabulary#END}, and then learns it. */
  public WordScore add(String token) {
    return add(token, false);
  }

  /** Scores and learns the tokens of {@code text}, and then ends the sentence. */
  public List<WordScore> addText(String text) {
    List<WordScore> scores = new ArrayList<>();
    for (String token : ended(model.tokenize(text))) {
      scores.add(add(token));
    }
    return scores;
  }

  /** Does what {@link #add} does, and also reports each component's part. */
  public WordScore addExplained(String token) {
    return add(token, true);
  }

  private WordScore add(String token, boolean explain) {
    Prediction prediction = predict();
    int id = mixer.history.id(token);
    double logProb = prediction.logProb(id);
    boolean oov = mixer.history.isUnknown(id);
    totals = oov ? totals.plusUnknown() : totals.plus(logProb, mixer.staticLogProb);
    WordScore score =
        new WordScore(
            token,
            position(),
            logProb,
            mixer.staticLogProb,
            oov,
            totals.perplexity(),
            explain ? prediction.explain(id, model.ensemble().components) : List.of());
    mixer.remember();
    learn(id);
    return score;
  }

  Prediction predict() {
    if (totals.position() != position()) {
      throw new IllegalStateException("resume() must follow restore() or learn()");
    }
    return new Prediction(mixer, model.blend(), hints);
  }

  /** Sets what to expect from the next token on. Rewinding does not undo this. */
  public void expect(List<String> phrases) {
    if (!phrases.equals(hints.given())) {
      hints = Hints.of(phrases, model);
    }
  }

  /** {@code words} and then a sentence end, unless that would end an empty sentence here. */
  public List<String> ended(List<String> words) {
    List<String> tokens = new ArrayList<>(words);
    if (!words.isEmpty() || inSentence()) {
      tokens.add(Vocabulary.END);
    }
    return tokens;
  }

  /** Learns a token that was scored earlier. {@link #resume} must come before the next score. */
  public void learn(String token) {
    learn(mixer.history.id(token));
  }

  private void learn(int id) {
    transcript.add(mixer.history.word(id));
    if (Retention.firstInHistory(position()) == Retention.firstInHistory(position() - 1)) {
      mixer.learn(id);
      return;
    }
    float[] shares = mixer.shares;
    mixer = rebuild();
    System.arraycopy(shares, 0, mixer.shares, 0, shares.length);
    transcript.forgetOldest();
  }

  private EnsemblePredictor rebuild() {
    EnsemblePredictor rebuilt = new EnsemblePredictor(model.ensemble());
    // The profile is the document's oldest past, and is forgotten along with its first span.
    if (Retention.firstCounted(position()) == 0) {
      rebuilt.restore(
          Retention.firstInHistory(position()) == 0 ? profile : profile.withoutHistory());
    }
    transcript.remembered().forEach(rebuilt::restore);
    unchanged = 0;
    restoredIds = rebuilt.history.ids();
    transcript.tail().forEach(token -> rebuilt.learn(rebuilt.history.id(token)));
    return rebuilt;
  }

  /** Whether a word has come since the last sentence end. */
  public boolean inSentence() {
    return mixer.history.ago(1) != Vocabulary.END_ID;
  }

  /** The number of tokens learned. */
  public long position() {
    return transcript.position();
  }

  public Totals totals() {
    return totals;
  }

  public Checkpoint checkpoint() {
    return new Checkpoint(totals, FloatList.of(mixer.shares));
  }

  /**
   * Goes back to a checkpoint, which is at most {@link Retention#MAX_REWIND} tokens behind the
   * furthest position reached and not behind the position at which the document was restored.
   */
  public void resume(Checkpoint checkpoint) {
    long from = position();
    long to = checkpoint.position();
    if (to > from || from - to > Retention.MAX_REWIND) {
      throw new IllegalArgumentException("cannot go from position " + from + " to " + to);
    }
    transcript.truncate(to);
    if (Retention.firstInHistory(to) != Retention.firstInHistory(from)) {
      mixer = rebuild();
    } else {
      for (long position = from; position > to; position--) {
        unlearn();
      }
    }
    totals = checkpoint.totals();
    mixer.resetShares();
    if (checkpoint.blendMemory().size() == mixer.shares.length) {
      for (int k = 0; k < mixer.shares.length; k++) {
        mixer.shares[k] = checkpoint.blendMemory().get(k);
      }
    }
  }

  private void unlearn() {
    int id = mixer.history.ago(1);
    mixer.unlearn();
    unchanged = Math.min(unchanged, mixer.history.size());
    if (id >= restoredIds && mixer.history.lastUse(id) < 0) {
      mixer.history.releaseIds(id);
    }
  }

  /** About how many tokens' worth of state is on the heap, for those who must bound it. */
  public long footprint() {
    return Math.min(position(), 4L * Retention.SPAN)
        + profile.history().size()
        + profile.bigrams().size()
        + 4L * hints.phrases().size();
  }

  /** What the document remembers of its own words, without its profile's. */
  List<Chunk> ownWords() {
    return transcript.everything();
  }

  /** A document restored from other chunks, with this one's profile and hints. */
  Document withWords(List<Chunk> chunks) {
    Document other = new Document(model, profile, chunks);
    other.hints = hints;
    return other;
  }

  Chunk profile() {
    return profile;
  }

  LanguageModel model() {
    return model;
  }

  EnsemblePredictor predictor() {
    return mixer;
  }

  History history() {
    return mixer.history;
  }

  int takeUnchanged() {
    int taken = unchanged;
    unchanged = mixer.history.size();
    return taken;
  }

  Hints hints() {
    return hints;
  }

  /** A complete chunk that the document still remembers. */
  public Chunk chunk(long index) {
    return transcript.chunk(index);
  }
}
