package io.livelm.structured;

import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.component.StaticModel;
import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import io.livelm.text.Vocabulary;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link Parser}, and the word predictor that its parses are summed through. */
final class StructuredModel implements StaticModel {
  private static final int VERSION = 1;

  private final Vocabulary vocabulary;
  private final Parser parser;

  /** The left-to-right word predictor (section 3.6.3), if the parser's own does not serve. */
  private final @Nullable Conditional leftToRight;

  /** How often each word was seen, smoothed, as a log10. */
  private final float[] unigrams;

  StructuredModel(
      Vocabulary vocabulary, Parser parser, @Nullable Conditional leftToRight, float[] unigrams) {
    this.vocabulary = vocabulary;
    this.parser = parser;
    this.leftToRight = leftToRight;
    this.unigrams = unigrams;
  }

  Parser parser() {
    return parser;
  }

  @Override
  public String name() {
    return StructuredKind.NAME;
  }

  @Override
  public Vocabulary vocabulary() {
    return vocabulary;
  }

  @Override
  public float unigramLogProb(int word) {
    return unigrams[word];
  }

  @Override
  public Predictor follow(History history) {
    return new StructuredPredictor(
        parser, leftToRight == null ? parser.words() : leftToRight, history);
  }

  @Override
  public int evidenceSize() {
    return StructuredPredictor.EVIDENCE;
  }

  @Override
  public Map<String, Object> describe() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("word tags", parser.grammar().wordTags());
    facts.put("parser operations", parser.grammar().operations());
    facts.put("stack depth", parser.depth());
    facts.put("threshold", parser.threshold());
    facts.put("predictor entries", parser.words().entries());
    facts.put("tagger entries", parser.tags().entries());
    facts.put("parser entries", parser.operations().entries());
    long bytes = parser.words().bytes() + parser.tags().bytes() + parser.operations().bytes();
    if (leftToRight != null) {
      facts.put("left-to-right entries", leftToRight.entries());
      bytes += leftToRight.bytes();
    }
    facts.put("bytes", bytes);
    return facts;
  }

  @Override
  public Map<String, Object> describePhrase(int[] words) {
    return BestParse.describe(parser, vocabulary, words);
  }

  @Override
  public void write(ModelOutput out) {
    out.writeInt(VERSION);
    parser.write(out);
    out.writeInt(leftToRight == null ? 0 : 1);
    if (leftToRight != null) {
      leftToRight.write(out);
    }
    out.writeFloats(unigrams);
  }

  static StructuredModel read(ModelInput in, Vocabulary vocabulary) {
    if (in.readInt(1, Integer.MAX_VALUE) > VERSION) {
      throw in.unknown("a later form of the structured model");
    }
    int words = vocabulary.size();
    return new StructuredModel(
        vocabulary,
        Parser.read(in, vocabulary),
        in.readInt(0, 1) == 0 ? null : Conditional.read(in, words, words - 1),
        in.readFloats(words, -99, 0));
  }
}
