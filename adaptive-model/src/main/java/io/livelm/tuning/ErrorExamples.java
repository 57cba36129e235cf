package io.livelm.tuning;

import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.WordScore;
import io.livelm.boosting.Examples;
import io.livelm.confidence.ErrorEstimator;
import io.livelm.confidence.ErrorWeights;
import io.livelm.confidence.RecognizedWord;
import io.livelm.text.Token;
import io.livelm.tuning.HeardDocument.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Scores documents as they were heard, and marks each counted word as right or wrong. */
public final class ErrorExamples {
  private final LanguageModel model;
  private final ErrorWeights weights;
  private final ErrorEstimator estimator;

  public ErrorExamples(LanguageModel model, ErrorWeights weights) {
    this.model = model;
    this.weights = weights;
    estimator = new ErrorEstimator(model, weights);
  }

  /** Adds every {@code stride}th word, as if events had at most {@code eventTokens} each. */
  public void collect(HeardDocument heard, int eventTokens, int stride, Examples examples) {
    int[] seen = {0};
    forEachWord(
        heard,
        eventTokens,
        (row, wrong) -> {
          if (seen[0]++ % stride == 0) {
            examples.add(row, wrong, 1);
          }
        });
  }

  public Predictions measure(List<HeardDocument> documents) {
    Predictions predictions = new Predictions();
    for (HeardDocument heard : documents) {
      forEachWord(
          heard,
          Integer.MAX_VALUE,
          (row, wrong) ->
              predictions.add(ErrorEstimator.rounded(weights.trees().probability(row)), wrong));
    }
    return predictions;
  }

  private void forEachWord(
      HeardDocument heard, int eventTokens, BiConsumer<float[], Boolean> action) {
    Document document = model.newDocument();
    for (Pair pair : heard.segments()) {
      String text = pair.heard().text();
      List<Token> tokens = model.tokens(text);
      List<String> words = document.ended(tokens.stream().map(Token::word).toList());
      @Nullable RecognizedWord[] recognized =
          RecognizedWord.ofTokens(model, text, pair.heard().words(), words.size());
      List<float[]> rows = new ArrayList<>();
      while (rows.size() < words.size()) {
        int from = rows.size();
        int to = from + Math.min(eventTokens, words.size() - from);
        List<WordScore> scores = new ArrayList<>();
        words.subList(from, to).forEach(word -> scores.add(document.add(word)));
        rows.addAll(estimator.evidence(document, scores, Arrays.copyOfRange(recognized, from, to)));
      }
      List<String> counted = new ArrayList<>();
      List<float[]> rowOfWord = new ArrayList<>();
      for (int i = 0; i < tokens.size(); i++) {
        for (String word :
            CountedWords.of(text.substring(tokens.get(i).start(), tokens.get(i).end()))) {
          counted.add(word);
          rowOfWord.add(rows.get(i));
        }
      }
      boolean[] wrong = CountedWords.compare(CountedWords.of(pair.reference()), counted).wrong();
      for (int i = 0; i < wrong.length; i++) {
        action.accept(rowOfWord.get(i), wrong[i]);
      }
    }
  }
}
