package io.livelm.http.dashboard;

import io.livelm.adapt.CacheContents;
import io.livelm.adapt.ComponentScore;
import io.livelm.adapt.Document;
import io.livelm.adapt.DocumentReplay;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Suggestion;
import io.livelm.adapt.Suggestions;
import io.livelm.adapt.WordScore;
import io.livelm.events.DocumentId;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Scores a {@link Passage} once more, on a private copy, to tell what the scorer does not keep. */
public final class Explainer {
  /** The tokens in a {@link Step}. */
  public static final int STEP = 16;

  private static final int CACHE_ENTRIES = 8;
  private static final int SUGGESTIONS = 6;

  /** Each component's mean weight over some tokens, and the blend's memory after them. */
  public record Step(Map<String, Float> weights, List<Float> memory) {}

  /** A token's score, and what the caches offered in its place. */
  public record Explanation(WordScore word, List<CacheContents> caches) {}

  /**
   * Typed text. If it ends within a word, that is {@code prefix}, and {@code next} completes it.
   */
  public record Typed(List<WordScore> words, String prefix, List<Suggestion> next) {}

  private final LanguageModel model;
  private final Function<DocumentId, @Nullable Document> openDocuments;

  public Explainer(LanguageModel model, Function<DocumentId, @Nullable Document> openDocuments) {
    this.model = model;
    this.openDocuments = openDocuments;
  }

  public LanguageModel model() {
    return model;
  }

  public List<Step> steps(Passage passage) {
    Document document = start(passage);
    List<String> words = passage.words();
    List<Step> steps = new ArrayList<>();
    for (int from = 0; from < words.size(); from += STEP) {
      List<String> step = words.subList(from, Math.min(from + STEP, words.size()));
      Map<String, Float> weights = new LinkedHashMap<>();
      for (String word : step) {
        for (ComponentScore part : document.addExplained(word).components()) {
          weights.merge(part.name(), (float) part.weight() / step.size(), Float::sum);
        }
      }
      steps.add(new Step(weights, document.checkpoint().blendMemory()));
    }
    return steps;
  }

  /** Explains the last of the passage's words, of which there must be one. */
  public Explanation lastWord(Passage passage) {
    Document document = start(passage);
    int last = passage.words().size() - 1;
    passage.words().subList(0, last).forEach(document::add);
    List<CacheContents> caches = CacheContents.of(document, CACHE_ENTRIES);
    return new Explanation(document.addExplained(passage.words().get(last)), caches);
  }

  public Typed typed(Passage passage) {
    Document document = start(passage);
    passage.words().forEach(document::add);
    List<String> tokens = tokens(passage.text());
    String prefix = endsWithin(passage.text(), tokens) ? tokens.remove(tokens.size() - 1) : "";
    List<WordScore> scores = new ArrayList<>();
    tokens.forEach(token -> scores.add(document.add(token)));
    List<Suggestion> next = Suggestions.next(document, prefix, SUGGESTIONS);
    if (!prefix.isEmpty()) {
      scores.add(document.add(prefix));
    }
    return new Typed(scores, prefix, next);
  }

  /** The tokenizer tells that a sentence has ended only when another begins. */
  private List<String> tokens(String text) {
    List<String> tokens = new ArrayList<>(model.tokenize(text));
    if (model.tokenize(text + " A").size() > tokens.size() + 1) {
      tokens.add(Vocabulary.END);
    }
    return tokens;
  }

  private boolean endsWithin(String text, List<String> tokens) {
    return !tokens.isEmpty()
        && !tokens.get(tokens.size() - 1).equals(Vocabulary.END)
        && model.tokenize(text + "a").size() == tokens.size();
  }

  private Document start(Passage passage) {
    Document open =
        passage.document() == null
            ? null
            : openDocuments.apply(new DocumentId(passage.user(), passage.document()));
    return DocumentReplay.at(
        open == null ? model.newDocument() : open,
        passage.position(),
        passage.before(),
        passage.memory());
  }
}
