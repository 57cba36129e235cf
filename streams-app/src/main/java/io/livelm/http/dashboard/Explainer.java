package io.livelm.http.dashboard;

import io.livelm.adapt.CacheContents;
import io.livelm.adapt.ComponentScore;
import io.livelm.adapt.Document;
import io.livelm.adapt.DocumentReplay;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.WordScore;
import io.livelm.events.DocumentId;
import io.livelm.events.Scoring;
import io.livelm.repair.KnownHint;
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

  /** Each component's mean weight over some tokens, and the blend's memory after them. */
  public record Step(Map<String, Float> weights, List<Float> memory) {}

  /** A token's score, and what the caches offered in its place. */
  public record Explanation(WordScore word, List<CacheContents> caches) {}

  private final Scoring scoring;
  private final LanguageModel model;
  private final TypedText typedText;
  private final Function<DocumentId, @Nullable Document> openDocuments;

  public Explainer(Scoring scoring, Function<DocumentId, @Nullable Document> openDocuments) {
    this.scoring = scoring;
    this.openDocuments = openDocuments;
    model = scoring.model();
    typedText = new TypedText(scoring);
  }

  public boolean repairs() {
    return scoring.repairer() != null;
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

  public TypedText.Scored typed(Passage passage) {
    Document document = start(passage);
    passage.words().forEach(document::add);
    return typedText.score(passage, document);
  }

  private Document start(Passage passage) {
    Document like =
        passage.document() == null
            ? null
            : openDocuments.apply(new DocumentId(passage.user(), passage.document()));
    if (like == null) {
      like = model.newDocument();
      like.expect(passage.knownHints(model).stream().map(KnownHint::phrase).toList());
    }
    return DocumentReplay.at(like, passage.position(), passage.before(), passage.memory());
  }
}
