package io.livelm.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Event;
import io.livelm.events.EventEngine;
import io.livelm.events.MemoryStorage;
import io.livelm.events.Outcome;
import io.livelm.events.Refusal;
import io.livelm.events.Storage;
import io.livelm.events.Storage.Store;
import io.livelm.schemas.JsonReader;
import io.livelm.schemas.JsonWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In a rolling upgrade, documents move from a release to today's code, and also back. */
class ReleasedStoresTest {
  private static final Pattern EVENTS =
      Pattern.compile("/v1/documents/(\\w+)/events\\?wait=true(?:&user=(\\w+))?");

  /** The fields of a head that say where the rest of its document is. */
  private static final List<String> LAYOUT =
      List.of(
          "generation", "closed", "begun", "firstPage", "firstCounted", "firstInHistory", "chunks");

  @TempDir Path scratch;

  private EventEngine engine(Release release, Storage storage) throws IOException {
    LanguageModel model = LanguageModel.open(release.unpack("best.livelm", scratch), note -> {});
    return new EventEngine(model, storage, Long.MAX_VALUE, false);
  }

  private static MemoryStorage restored(Release release) throws IOException {
    MemoryStorage storage = new MemoryStorage();
    List<ProducerRecord<byte[], byte[]>> records = release.records();
    for (Store store : Store.values()) {
      for (ProducerRecord<byte[], byte[]> record : records) {
        if (!record.topic().equals(ReleasedCodecs.changelog(store.toString()))) {
          continue;
        }
        if (record.value() == null) {
          storage.delete(store, record.key());
        } else {
          storage.put(store, record.key(), record.value());
        }
      }
    }
    return storage;
  }

  /** The outcome of a recorded request, or null unless it is a plain event that was taken. */
  private static Outcome apply(JsonNode request, EventEngine engine) throws Refusal {
    Matcher path = EVENTS.matcher(request.get("path").asText());
    if (!path.matches() || request.get("status").asInt() != 200) {
      return null;
    }
    Event event = JsonReader.read(Event.class, request.get("body").asText(), field -> {});
    return engine.apply(
        Event.newBuilder(event).setDocument(path.group(1)).setUser(path.group(2)).build(), 0);
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void documentsThatTheReleaseStored_goOnToItsScores(Release release) throws Exception {
    EventEngine engine = engine(release, restored(release));
    int compared = 0;
    for (JsonNode request : release.lines("after")) {
      Outcome outcome = apply(request, engine);
      if (outcome instanceof Outcome.Scored scored) {
        JsonNode answer = JsonReader.tree(new String(JsonWriter.write(scored.scores()), UTF_8));
        ReleasedJson.assertKeeps(answer, request.get("answer"), request.get("body").asText());
        compared++;
      } else if (outcome != null) {
        assertThat(request.get("answer").has("repeat")).as(request.toString()).isTrue();
      }
    }
    assertThat(compared).isGreaterThan(8);
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void sameEvents_storeWhatTheReleaseStored(Release release) throws Exception {
    MemoryStorage today = new MemoryStorage();
    EventEngine engine = engine(release, today);
    for (JsonNode request : release.lines("before")) {
      apply(request, engine);
    }

    MemoryStorage released = restored(release);
    try (ReleasedCodecs codecs = new ReleasedCodecs(release)) {
      for (Store store : Store.values()) {
        for (byte[] key : released.keys(store, new byte[0])) {
          Class<?> type = ReleasedCodecs.typeOf(ReleasedCodecs.changelog(store.toString()), key);
          byte[] value = today.get(store, key);
          assertThat(value).as("the value of a released key in %s", store).isNotNull();
          JsonNode expected = codecs.read(type, released.get(store, key));
          // Only the service notes when a document was heard, and rewrites its head to do so.
          ReleasedJson.assertKeeps(
              codecs.read(type, value),
              store == Store.DOCUMENTS ? expected.<ObjectNode>deepCopy().retain(LAYOUT) : expected,
              "the " + store + " store");
        }
      }
    }
  }
}
