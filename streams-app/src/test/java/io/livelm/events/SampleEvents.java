package io.livelm.events;

import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.training.Samples;
import java.util.ArrayList;
import java.util.List;

/** Events made of {@link Samples} text, and the scores that they should get. */
public final class SampleEvents {
  private SampleEvents() {}

  /** A whole document, numbered from 0: a sentence or a word an event, and then END. */
  public static List<Event> events(DocumentId id, List<String> sentences, boolean wordByWord) {
    List<Event.Builder> builders = new ArrayList<>();
    for (String sentence : sentences) {
      List<String> parts = wordByWord ? List.of(sentence.split(" ")) : List.of(sentence);
      for (int i = 0; i < parts.size(); i++) {
        builders.add(
            Event.newBuilder().setText(parts.get(i)).setEndOfSentence(i == parts.size() - 1));
      }
    }
    builders.add(Event.newBuilder().setKind(Kind.END));
    List<Event> events = new ArrayList<>();
    for (Event.Builder builder : builders) {
      events.add(
          builder.setUser(id.user()).setDocument(id.name()).setSeq((long) events.size()).build());
    }
    return events;
  }

  /** What the model alone gives for a document, with no events or storage on the way. */
  public static List<ScoredWord> expected(List<String> sentences) {
    var document = Samples.MODEL.newDocument();
    return sentences.stream()
        .flatMap(sentence -> List.of((sentence + " </s>").split(" ")).stream())
        .map(document::add)
        .map(
            s ->
                new ScoredWord(
                    s.word(),
                    s.position(),
                    s.logProb(),
                    s.staticLogProb(),
                    s.oov(),
                    s.perplexity(),
                    null,
                    null,
                    null,
                    null))
        .toList();
  }

  /** Without their error probabilities, which alone depend on how the text is cut into events. */
  public static List<ScoredWord> words(List<Scores> answers) {
    return answers.stream()
        .flatMap(scores -> scores.getWords().stream())
        .map(word -> ScoredWord.newBuilder(word).setErrorProbability(null).build())
        .toList();
  }
}
