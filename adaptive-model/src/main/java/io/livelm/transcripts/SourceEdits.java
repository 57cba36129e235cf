package io.livelm.transcripts;

import io.livelm.text.InputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns edits of a segment's text into changes to the characters of the file that it came from. */
final class SourceEdits {
  /** What becomes of one character: it stays or goes, and text may come on either side. */
  record Change(String before, boolean removed, String after) {
    Change then(Change next) {
      return new Change(before + next.before, removed || next.removed, after + next.after);
    }
  }

  /**
   * Changes are kept for this many lines after they are written, for a caption that repeats them.
   */
  private static final int REMEMBERED_LINES = 4096;

  private static final Pattern LINE_BREAK = Pattern.compile("[\\p{Cc}\\u2028\\u2029&&[^\\t]]");
  private static final Pattern MARKUP = Pattern.compile("-->|<[\\w/]|\\{\\\\");

  private final SourceCopy copy;
  private final TextFormat.Editing editing;
  private final TranscriptEditor.Editor editor;
  private final NavigableMap<Long, Change> changes = new TreeMap<>();

  SourceEdits(SourceCopy copy, TextFormat.Editing editing, TranscriptEditor.Editor editor) {
    this.copy = copy;
    this.editing = editing;
    this.editor = editor;
  }

  void segment(SpeechSegment segment, MappedText text, String place) {
    for (TextEdit edit : TranscriptEditor.editsOf(segment, editor)) {
      Map<Long, Change> made = new HashMap<>();
      String obstacle = plan(edit, text, made);
      if (obstacle == null) {
        made.forEach((at, change) -> changes.merge(at, change, Change::then));
      } else {
        editor.warning(
            place
                + ": "
                + InputException.quote(edit.replacement())
                + " is not put in, since "
                + obstacle);
      }
    }
  }

  /** Fills {@code made}, or says why the edit cannot be made. */
  private @Nullable String plan(TextEdit edit, MappedText text, Map<Long, Change> made) {
    String replacement = edit.replacement();
    if (LINE_BREAK.matcher(replacement).find()
        || (editing == TextFormat.Editing.NO_MARKUP && MARKUP.matcher(replacement).find())) {
      return "the file would take it for a line break or for markup";
    }
    String[] oldWords = text.text().substring(edit.start(), edit.end()).split(" ", -1);
    String[] newWords = replacement.split(" ", -1);
    boolean placed = true;
    if (oldWords.length == newWords.length) {
      // Word for word, each stays on its line and within its tags.
      for (int i = 0, at = edit.start(); i < oldWords.length; at += oldWords[i++].length() + 1) {
        placed &= replace(text, at, at + oldWords[i].length(), newWords[i], made);
      }
    } else {
      placed = replace(text, edit.start(), edit.end(), replacement, made);
    }
    if (!placed) {
      return "it falls between two lines";
    }
    for (Map.Entry<Long, Change> change : made.entrySet()) {
      String added = change.getValue().before() + change.getValue().after();
      if (!copy.canWrite(MappedText.line(change.getKey()), added)) {
        return "the file's encoding lacks one of its letters";
      }
    }
    return emptiesALine(text, made) ? "it would leave an empty line" : null;
  }

  private boolean replace(MappedText text, int from, int to, String with, Map<Long, Change> made) {
    String all = text.text();
    int start = from;
    int end = to;
    int first = 0;
    int last = with.length();
    boolean inOnePiece =
        IntStream.range(from, to).allMatch(i -> text.place(i) != MappedText.NOWHERE);
    // What the two have in common keeps its bytes.
    while (inOnePiece
        && start < end
        && first < last
        && isSame(all.charAt(start), with.charAt(first))) {
      start++;
      first++;
    }
    while (inOnePiece
        && start < end
        && first < last
        && isSame(all.charAt(end - 1), with.charAt(last - 1))) {
      end--;
      last--;
    }
    String added = escaped(with.substring(first, last));
    if (start == end) {
      return added.isEmpty() || insert(text, start, start > from || from == to, added, made);
    }
    boolean placed = false;
    for (int i = start; i < end; i++) {
      if (text.place(i) != MappedText.NOWHERE) {
        made.merge(text.place(i), new Change(placed ? "" : added, true, ""), Change::then);
        placed = true;
      }
    }
    // The rest of a line whose first word has moved up starts without its space.
    if (placed && end < all.length() && all.charAt(end) == ' ' && spansLines(text, start, end)) {
      made.merge(text.place(end), new Change("", true, ""), Change::then);
    }
    return placed;
  }

  private static boolean isSame(char a, char b) {
    return a == b && !Character.isSurrogate(a);
  }

  private static boolean spansLines(MappedText text, int first, int last) {
    return text.place(first) != MappedText.NOWHERE
        && text.place(last) != MappedText.NOWHERE
        && MappedText.line(text.place(first)) != MappedText.line(text.place(last));
  }

  private static boolean insert(
      MappedText text, int at, boolean preferAfter, String added, Map<Long, Change> made) {
    long before = at > 0 ? text.place(at - 1) : MappedText.NOWHERE;
    long next = at < text.length() ? text.place(at) : MappedText.NOWHERE;
    if (before != MappedText.NOWHERE && (preferAfter || next == MappedText.NOWHERE)) {
      made.merge(before, new Change("", false, added), Change::then);
    } else if (next != MappedText.NOWHERE) {
      made.merge(next, new Change(added, false, ""), Change::then);
    }
    return before != MappedText.NOWHERE || next != MappedText.NOWHERE;
  }

  /** An empty line would end a cue or a document. */
  private boolean emptiesALine(MappedText text, Map<Long, Change> made) {
    Set<Long> lines = new HashSet<>();
    made.keySet().forEach(place -> lines.add(MappedText.line(place)));
    for (int i = 0; i < text.length() && !lines.isEmpty(); i++) {
      long place = text.place(i);
      Change unchanged = new Change("", false, "");
      Change change =
          changes.getOrDefault(place, unchanged).then(made.getOrDefault(place, unchanged));
      String left =
          change.before() + (change.removed() ? "" : text.text().charAt(i)) + change.after();
      if (!Punctuation.isBlank(left)) {
        lines.remove(MappedText.line(place));
      }
    }
    return !lines.isEmpty();
  }

  private String escaped(String text) {
    return editing == TextFormat.Editing.ENTITIES
        ? text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
        : text;
  }

  void repeat(MappedText original, MappedText again) {
    for (int i = 0; i < original.length() && !changes.isEmpty(); i++) {
      Change change = changes.get(original.place(i));
      if (change != null && again.place(i) != MappedText.NOWHERE) {
        changes.put(again.place(i), change);
      }
    }
  }

  void settle(long line) {
    copy.writeThrough(line, changes);
    while (!changes.isEmpty() && MappedText.line(changes.firstKey()) < line - REMEMBERED_LINES) {
      changes.pollFirstEntry();
    }
  }
}
