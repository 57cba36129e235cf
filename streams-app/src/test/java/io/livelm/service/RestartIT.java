package io.livelm.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.avro.Event;
import io.livelm.avro.Scores;
import io.livelm.cli.demo.DemoCache;
import io.livelm.events.DocumentId;
import io.livelm.events.SampleEvents;
import io.livelm.kafka.cluster.TopicAdmin;
import io.livelm.kafka.cluster.Topics;
import io.livelm.training.Samples;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole service, embedded broker included, stopped and started in mid-document. */
class RestartIT {
  private static final Topics TOPICS = new Topics("restart");
  private static final int DOCUMENTS = 8;

  @TempDir Path data;

  private static DocumentId id(int n) {
    return new DocumentId(n < 4 ? "user-" + n % 2 : null, "call-" + n);
  }

  private static List<String> sentences(int n) {
    return Samples.sentences(n, 2500);
  }

  /** Every other document comes a word at a time. Each is spread over the whole list. */
  private static List<Event> interleaved() {
    List<Deque<Event>> documents = new ArrayList<>();
    List<Integer> turns = new ArrayList<>();
    for (int n = 0; n < DOCUMENTS; n++) {
      documents.add(new ArrayDeque<>(SampleEvents.events(id(n), sentences(n), n % 2 == 0)));
      turns.addAll(Collections.nCopies(documents.get(n).size(), n));
    }
    Collections.shuffle(turns, new Random(1));
    return turns.stream().map(n -> documents.get(n).removeFirst()).toList();
  }

  private Service start() {
    return new Service(Samples.MODEL, ServiceOptions.local(data, TOPICS, 2));
  }

  @Test
  void interleavedDocuments_getTheModelsScoresOnce_acrossRestartsAndResends() {
    List<Event> events = interleaved();
    int third = events.size() / 3;

    try (Service service = start()) {
      TestBroker.send(service.cluster(), TOPICS, events.subList(0, third));
      TestBroker.scores(service.cluster(), TOPICS, third);
      assertThat(new TopicAdmin(service.cluster()).partitions(TOPICS.changelog("journal")))
          .contains(2);
    }
    // From the local stores. It stops again without waiting, so some events are still unread.
    try (Service service = start()) {
      service.awaitReady();
      TestBroker.send(service.cluster(), TOPICS, events.subList(third - 100, 2 * third));
    }
    // From the changelogs alone.
    DemoCache.delete(data.resolve("state"));
    try (Service service = start()) {
      TestBroker.send(service.cluster(), TOPICS, events.subList(2 * third, events.size()));
      // All of it again after END. The answer to a last, new event shows that it has been read.
      TestBroker.send(service.cluster(), TOPICS, events);
      for (int n = 0; n < DOCUMENTS; n++) {
        Event.Builder probe = Event.newBuilder().setUser(id(n).user()).setDocument(id(n).name());
        TestBroker.send(service.cluster(), TOPICS, List.of(probe.build()));
      }

      List<Scores> answers =
          TestBroker.scores(service.cluster(), TOPICS, events.size() + DOCUMENTS);
      assertThat(answers).hasSize(events.size() + DOCUMENTS);
      for (int n = 0; n < DOCUMENTS; n++) {
        List<Scores> own = TestBroker.of(id(n), answers);
        assertThat(SampleEvents.words(own)).isEqualTo(SampleEvents.expected(sentences(n)));
        assertThat(own).last().extracting("generation", "tokens").containsExactly(1, 0L);
      }
      assertThat(TestBroker.read(service.cluster(), TOPICS.deadLetters(), 0)).isEmpty();
    }
  }
}
