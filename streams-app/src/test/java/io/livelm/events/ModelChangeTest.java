package io.livelm.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Event;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.training.Models;
import io.livelm.training.Recipe;
import io.livelm.training.Samples;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModelChangeTest {
  /** It has another vocabulary and other components, and a blend that remembers no scores. */
  private static final LanguageModel NEXT =
      Models.train(Samples.corpus(12, 150), Models.options(Recipe.ROSENFELD));

  private static List<Scores> score(LanguageModel model, Storage storage, List<Event> events)
      throws Refusal {
    EventEngine engine = new EventEngine(model, storage, Long.MAX_VALUE, false);
    List<Scores> answers = new ArrayList<>();
    for (Event event : events) {
      answers.add(((Outcome.Scored) engine.apply(event, 0)).scores());
    }
    return answers;
  }

  private static List<String> scored(List<Scores> answers) {
    List<ScoredWord> words = SampleEvents.words(answers);
    return words.stream()
        .map(w -> w.getPosition() + " " + w.getWord() + " " + w.getLogProb())
        .toList();
  }

  @Test
  void documentAndProfile_goOnAsIfTheNewModelHadHeardThemAll() throws Refusal {
    List<Event> events = new ArrayList<>();
    events.addAll(
        SampleEvents.events(new DocumentId("ana", "closed"), Samples.sentences(1, 500), false));
    events.addAll(
        SampleEvents.events(new DocumentId("ana", "open"), Samples.sentences(2, 3000), false));
    int change = events.size() - 50;
    Storage storage = new MemoryStorage();

    List<Scores> before = score(Samples.MODEL, storage, events.subList(0, change));
    List<Scores> after = score(NEXT, storage, events.subList(change, events.size()));

    List<Scores> allAlong = score(NEXT, new MemoryStorage(), events);
    assertThat(scored(after))
        .isNotEmpty()
        .isEqualTo(scored(allAlong.subList(change, events.size())));
    assertThat(before).extracting(Scores::getModel).containsOnly(Samples.MODEL.id());
    assertThat(after)
        .extracting(Scores::getModel)
        .containsOnly(NEXT.id())
        .doesNotContain(Samples.MODEL.id());
  }
}
