package io.livelm.transcripts;

import static java.util.Objects.requireNonNullElse;

import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One file as it is being read: makes segments of what its format hears, and tracks documents. */
final class Transcript {
  /** A recognizer's final is kept whole up to this many words, which one event can answer. */
  private static final int MAX_WORDS = 3000;

  private final TextInput input;
  private final String name;
  private final boolean oneDocument;
  private final TranscriptSink sink;
  private final @Nullable SourceEdits edits;
  private final Set<String> open = new LinkedHashSet<>();
  private final Set<String> endingInPartial = new HashSet<>();
  private final Set<String> warned = new HashSet<>();
  private long line;
  private int parts;
  private boolean inPart;
  private boolean hasContent;

  /**
   * @param oneDocument whether blank lines in text do not part documents
   * @param edits what is told where each segment stands in the file, if it is being rewritten
   */
  Transcript(
      TextInput input,
      String name,
      boolean oneDocument,
      TranscriptSink sink,
      @Nullable SourceEdits edits) {
    this.input = input;
    this.name = name;
    this.oneDocument = oneDocument;
    this.sink = sink;
    this.edits = edits;
  }

  /** Passes on what was heard, unless that is nothing. */
  void add(Heard heard) {
    add(heard, false);
  }

  /**
   * A live result is passed on even if it is empty, as it withdraws a partial or ends a sentence.
   */
  void add(Heard heard, boolean evenIfEmpty) {
    MappedText text = heard.verbatim ? heard.text : SoundNotes.remove(heard.text);
    if (text.isEmpty() && !evenIfEmpty) {
      return;
    }
    String document =
        SpeechSegment.document(requireNonNullElse(heard.recording, name), heard.channel);
    boolean isFinal = heard.ending != Heard.Ending.PARTIAL;
    open.add(document);
    if (isFinal || text.isEmpty()) {
      endingInPartial.remove(document);
    } else {
      endingInPartial.add(document);
    }
    hasContent |= isFinal && !text.isEmpty();
    boolean cut = isFinal && (heard.verbatim || isTooLong(text.text()));
    List<String> pieces = cut ? LongLines.cut(text.text()) : List.of(text.text());
    Deque<SpokenWord> words = new ArrayDeque<>(SoundNotes.remove(heard.words));
    int start = 0;
    for (String piece : pieces) {
      int end = start + piece.length();
      boolean last = end == text.length();
      boolean ends = last && endsSentence(heard.ending, piece);
      List<SpokenWord> own = take(words, last ? Long.MAX_VALUE : Punctuation.letters(piece));
      SpeechSegment segment = segment(heard, document, piece, ends, own, pieces.size() == 1);
      if (edits == null) {
        sink.segment(segment, place());
      } else {
        edits.segment(segment, text.slice(start, end), place());
      }
      start = end;
    }
  }

  private static SpeechSegment segment(
      Heard heard,
      String document,
      String text,
      boolean ends,
      List<SpokenWord> words,
      boolean whole) {
    SpokenWord first = words.isEmpty() ? null : words.get(0);
    SpokenWord last = words.isEmpty() ? null : words.get(words.size() - 1);
    return new SpeechSegment(
        document,
        heard.channel,
        text,
        heard.ending != Heard.Ending.PARTIAL,
        ends,
        heard.speaker != null || first == null ? heard.speaker : first.speaker(),
        (whole && heard.start != null) || first == null ? heard.start : first.start(),
        (whole && heard.end != null) || last == null ? heard.end : last.end(),
        words,
        whole ? heard.alternatives.stream().map(SoundNotes::remove).toList() : List.of());
  }

  private static boolean isTooLong(String text) {
    return text.length() > LongLines.MAX_CHARS
        && text.chars().filter(c -> c == ' ' || Punctuation.isUnspaced(c)).count() > MAX_WORDS;
  }

  private static List<SpokenWord> take(Deque<SpokenWord> words, long letters) {
    List<SpokenWord> taken = new ArrayList<>();
    for (long missing = letters; missing > 0 && !words.isEmpty(); ) {
      taken.add(words.getFirst());
      missing -= Punctuation.letters(words.removeFirst().text());
    }
    return List.copyOf(taken);
  }

  private static boolean endsSentence(Heard.Ending ending, String text) {
    return switch (ending) {
      case PARTIAL, OPEN -> false;
      case SENTENCE -> true;
      case BY_MARK -> Punctuation.endsSentence(text);
      case PAUSE -> !Punctuation.goesOn(text);
    };
  }

  /** Adds a line to a text whose documents are its parts: {@code FILE#1}, {@code FILE#2}... */
  void addToPart(MappedText text) {
    parts += inPart ? 0 : 1;
    inPart = true;
    add(new Heard(text, Heard.Ending.SENTENCE).verbatim().recording(partName()));
  }

  void endPart() {
    if (inPart && !oneDocument) {
      inPart = false;
      endDocument(partName());
    }
  }

  private String partName() {
    return oneDocument ? name : name + "#" + parts;
  }

  void endDocument(@Nullable String document) {
    String named = requireNonNullElse(document, name);
    endingInPartial.remove(named);
    if (open.remove(named)) {
      sink.endDocument(named, place());
    }
  }

  /** {@code copy} shows the words of {@code original} again, and is to be edited as they were. */
  void repeat(MappedText original, MappedText copy) {
    if (edits != null) {
      edits.repeat(original, copy);
    }
  }

  /** No later segment has text from this line or an earlier one. */
  void settle(long lineNumber) {
    if (edits != null) {
      edits.settle(lineNumber);
    }
  }

  /** Sets the line that messages name, which is otherwise the one last read. */
  void atLine(long number) {
    line = number;
  }

  boolean offerEvent(String json) {
    boolean taken = sink.event(json, name, place());
    hasContent |= taken;
    return taken;
  }

  void unreadable(String reason) {
    hasContent = true;
    sink.unreadable(reason, place());
  }

  /** Warns of the first place at which something happens. */
  void warnOnce(String message) {
    if (warned.add(message)) {
      sink.warning(place() + ": " + message);
    }
  }

  void warnOfFile(String message) {
    sink.warning(input.name() + ": " + message);
  }

  InputException error(String cause) {
    return new InputException(place() + ": " + cause);
  }

  private String place() {
    return line == 0 ? input.place() : input.name() + ", line " + line;
  }

  void finish() {
    line = 0;
    if (!endingInPartial.isEmpty()) {
      warnOfFile("ends in a partial result, whose words are not counted");
    } else if (!hasContent) {
      warnOfFile("has no words");
    }
    List.copyOf(open).forEach(this::endDocument);
  }
}
