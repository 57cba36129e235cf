package io.livelm.tuning;

import io.livelm.repair.LiveTranscript;
import io.livelm.repair.RepairedText;
import io.livelm.repair.Repairer;
import io.livelm.tuning.HeardDocument.Pair;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/**
 * One way in which a user might use repair on a document.
 *
 * @param corrected the share of segments whose reference is sent as a correction after its answer
 */
public record Rehearsal(List<String> hints, double corrected) {
  /**
   * Repairs the document's segments in turn, and gives each to {@code listener} with its answer.
   */
  public void run(
      Repairer repairer, HeardDocument document, BiConsumer<Pair, RepairedText> listener) {
    SplittableRandom random = new SplittableRandom(document.name().hashCode());
    LiveTranscript transcript = repairer.newTranscript();
    transcript.hint(hints);
    for (Pair pair : document.segments()) {
      RepairedText repaired = transcript.addFinal(pair.heard());
      listener.accept(pair, repaired);
      // A user who corrects only now and then does not send what is right already.
      if (random.nextDouble() < corrected
          && (corrected == 1 || !repaired.text().equals(pair.reference()))) {
        transcript.correct(transcript.finals() - 1, pair.reference());
      }
    }
  }

  /** Adds the errors that are left in the repaired documents to {@code counts}. */
  public TranscriptErrors measure(
      Repairer repairer, List<HeardDocument> documents, TranscriptErrors counts) {
    for (HeardDocument document : documents) {
      run(repairer, document, (pair, repaired) -> counts.add(pair.reference(), repaired.text()));
    }
    return counts;
  }
}
