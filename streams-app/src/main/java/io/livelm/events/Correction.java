package io.livelm.events;

import io.livelm.adapt.Checkpoint;
import io.livelm.avro.JournalEntry;
import io.livelm.text.Vocabulary;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What it takes to replace a final: the place to go back to, and what was said from there on.
 *
 * @param before the checkpoint just before the final
 * @param health as it was there
 * @param finals by number, the one to be replaced and those after it, but for any that did nothing
 */
record Correction(Checkpoint before, DocumentHealth health, NavigableMap<Long, Utterance> finals) {

  /** Plans from a document's whole journal, and refuses a final that is out of reach. */
  static Correction plan(OpenDocument document, List<JournalEntry> journal, long segment)
      throws Refusal {
    if (segment >= document.segments) {
      throw new Refusal(
          "there is no final "
              + segment
              + " to correct: the open document has had "
              + document.segments);
    }
    int kept = (int) journal.stream().filter(entry -> entry.getSegment() < segment).count();
    Checkpoint before =
        kept == 0 ? Checkpoint.START : DocumentStore.checkpointOf(journal.get(kept - 1));
    if (before.position() < document.folded.position()
        || segment < document.silentEnds.coveredFrom()) {
      throw new Refusal(
          "final "
              + segment
              + " is too far back to correct: a correction reaches "
              + DocumentStore.FOLD_LAG
              + " tokens and "
              + SilentEnds.REMEMBERED
              + " empty sentences");
    }
    NavigableMap<Long, Utterance> finals = new TreeMap<>();
    document
        .silentEnds
        .segments()
        .forEach(each -> finals.put(each, Utterance.stored(List.of(), true)));
    for (JournalEntry entry : journal) {
      List<String> tokens = entry.getWords();
      boolean ends = tokens.get(tokens.size() - 1).equals(Vocabulary.END);
      finals.put(
          entry.getSegment(),
          Utterance.stored(tokens.subList(0, tokens.size() - (ends ? 1 : 0)), ends));
    }
    DocumentHealth health =
        kept == 0 ? DocumentHealth.START : DocumentHealth.of(journal.get(kept - 1));
    return new Correction(before, health, finals.tailMap(segment, true));
  }

  /** Whether the final ended a sentence. Its replacement then does too. */
  boolean ended(long segment) {
    Utterance original = finals.get(segment);
    return original != null && original.ends();
  }
}
