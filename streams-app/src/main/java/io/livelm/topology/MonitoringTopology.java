package io.livelm.topology;

import io.livelm.avro.Kind;
import io.livelm.avro.Scores;
import io.livelm.avro.Summary;
import io.livelm.cluster.Topics;
import java.util.List;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/**
 * What is derived from the scores for people to watch: each document's summary.
 *
 * <p>It takes the scores from the scorer within the task, not from their topic. So a summary is
 * committed with its scores, and no late score can bring back one that an erasure has removed.
 */
final class MonitoringTopology {
  /** The node to which a document's scores go, and a null when its summary is to be removed. */
  static final String SUMMARIZE = "summarize";

  private static final String DOCUMENTS = "documents";

  private MonitoringTopology() {}

  static void addTo(Topology topology, String scorer, Topics topics, Formats formats) {
    topology
        .addProcessor(SUMMARIZE, Summarizer::new, scorer)
        .addSink(
            DOCUMENTS,
            topics.documents(),
            new StringSerializer(),
            formats.summaries().serializer(),
            SUMMARIZE);
  }

  private static final class Summarizer
      extends ContextualProcessor<String, Scores, String, Summary> {
    @Override
    public void process(Record<String, Scores> record) {
      Scores scores = record.value();
      if (scores == null) {
        context().forward(record.withValue(null));
      } else if (scores.getKind() != Kind.PARTIAL && scores.getKind() != Kind.ERASE) {
        context().forward(record.withValue(summary(scores)));
      }
    }
  }

  private static Summary summary(Scores scores) {
    return new Summary(
        scores.getDocument(),
        scores.getUser(),
        scores.getGeneration(),
        scores.getKind() == Kind.END,
        scores.getTimestamp(),
        scores.getModel(),
        scores.getTokens(),
        scores.getOovs(),
        scores.getPerplexity(),
        scores.getStaticPerplexity(),
        null,
        null,
        List.of());
  }
}
