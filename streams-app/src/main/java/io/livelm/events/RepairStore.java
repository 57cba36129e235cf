package io.livelm.events;

import io.livelm.avro.StoredCorrections;
import io.livelm.avro.StoredLesson;
import io.livelm.avro.StoredRepair;
import io.livelm.avro.StoredRepairs;
import io.livelm.avro.StoredSegment;
import io.livelm.events.Storage.Store;
import io.livelm.repair.Corrections;
import io.livelm.repair.HeardSegment;
import io.livelm.repair.Lesson;
import io.livelm.repair.Repair;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What repair keeps: the lessons of corrections, and what was heard where a final was changed. Both
 * lie in the stores that every deployment has, under numbers that those do not otherwise use. So
 * turning repair on needs no new topic, and an erasure finds them even with repair off.
 */
final class RepairStore {
  private static final long CORRECTIONS = 1;
  private static final long REPAIRS = -1;

  /** Over a thousand words of ordinary text, which is as far back as a correction reaches. */
  private static final int USUAL_CHARS = 24_000;

  /** A final that is longer than this, as heard and as corrected, is not kept. */
  private static final int MOST_CHARS = 200_000;

  private final StoreTable<StoredCorrections> corrections;
  private final StoreTable<StoredRepairs> repairs;

  RepairStore(Storage storage) {
    corrections = new StoreTable<>(storage, Store.PROFILES, StoredCorrections.class);
    repairs = new StoreTable<>(storage, Store.JOURNAL, StoredRepairs.class);
  }

  /** A document's lessons, or a user's for {@link Profiles#idOf} and generation 0. */
  Corrections.Snapshot corrections(DocumentId id, int generation) {
    StoredCorrections stored = corrections.get(id, CORRECTIONS);
    if (stored == null || stored.getGeneration() != generation) {
      return Corrections.Snapshot.NONE;
    }
    return new Corrections.Snapshot(
        stored.getCorrections(),
        stored.getReviewedWords(),
        stored.getLessons().stream().map(RepairStore::lesson).toList());
  }

  void put(DocumentId id, int generation, Corrections.Snapshot snapshot) {
    List<StoredLesson> lessons = snapshot.lessons().stream().map(RepairStore::stored).toList();
    corrections.put(
        id,
        CORRECTIONS,
        new StoredCorrections(
            generation, snapshot.corrections(), snapshot.reviewedWords(), lessons));
  }

  /** A final that was repaired or corrected, or null for any other. */
  @Nullable HeardSegment heard(OpenDocument document, long segment) {
    for (StoredSegment each : segments(document)) {
      if (each.getSegment() == segment) {
        List<Repair> made = each.getRepairs().stream().map(RepairStore::repair).toList();
        return new HeardSegment(each.getHeard(), made, each.getCorrected());
      }
    }
    return null;
  }

  void put(OpenDocument document, long segment, HeardSegment heard) {
    List<StoredSegment> segments = new ArrayList<>(segments(document));
    segments.removeIf(each -> each.getSegment() == segment);
    List<StoredRepair> made = heard.repairs().stream().map(RepairStore::stored).toList();
    StoredSegment added = new StoredSegment(segment, heard.heard(), made, heard.corrected());
    if (chars(added) <= MOST_CHARS) {
      segments.add(added);
    }
    segments.sort(Comparator.comparingLong(StoredSegment::getSegment));
    long chars = segments.stream().mapToLong(RepairStore::chars).sum();
    while (segments.size() > 1
        && (chars > MOST_CHARS || chars - chars(segments.get(0)) > USUAL_CHARS)) {
      chars -= chars(segments.remove(0));
    }
    repairs.put(document.id, REPAIRS, new StoredRepairs(document.generation, segments));
  }

  private static long chars(StoredSegment segment) {
    long chars = 4L + segment.getHeard().length(); // An empty one takes room too.
    for (StoredRepair repair : segment.getRepairs()) {
      chars += 10 + repair.getFrom().length() + repair.getTo().length();
    }
    return chars + (segment.getCorrected() == null ? 0 : segment.getCorrected().length());
  }

  private List<StoredSegment> segments(OpenDocument document) {
    StoredRepairs stored = repairs.get(document.id, REPAIRS);
    return stored == null || stored.getGeneration() != document.generation
        ? List.of()
        : stored.getSegments();
  }

  void delete(DocumentId id) {
    corrections.deleteIfPresent(id, CORRECTIONS);
    repairs.deleteIfPresent(id, REPAIRS);
  }

  private static Lesson lesson(StoredLesson s) {
    return new Lesson(
        s.getFrom(),
        s.getTo(),
        s.getSpelling(),
        s.getMade(),
        s.getKept(),
        s.getUndone(),
        s.getLastUndone(),
        s.getTouched());
  }

  private static StoredLesson stored(Lesson l) {
    return new StoredLesson(
        l.from(),
        l.to(),
        l.spelling(),
        l.made(),
        l.kept(),
        l.undone(),
        l.lastUndone(),
        l.touched());
  }

  private static Repair repair(StoredRepair s) {
    Repair.Source source = Repair.Source.valueOf(s.getSource().toUpperCase(Locale.ROOT));
    return new Repair(s.getFrom(), s.getTo(), s.getOffset(), s.getProbability(), source);
  }

  private static StoredRepair stored(Repair r) {
    return new StoredRepair(r.from(), r.to(), r.offset(), r.probability(), r.source().toString());
  }
}
