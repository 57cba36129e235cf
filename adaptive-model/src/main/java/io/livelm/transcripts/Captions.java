package io.livelm.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the speech in a caption's lines, and who says it. */
final class Captions {
  /** A line without its markup, and the speaker that the markup named. */
  record Line(MappedText text, @Nullable String voice) {
    static Line of(MappedText marked) {
      return new Line(Markup.remove(marked), Markup.voice(marked.text()));
    }

    boolean isEmpty() {
      return text.isEmpty() && voice == null;
    }
  }

  /** A change of speaker. A minus sign before a number is none. */
  private static final Pattern TURN =
      Pattern.compile("(?:>>++|[-\u2010\u2013\u2014](?![\\d-]))\\s*");

  private static final Pattern LATER_TURN =
      Pattern.compile(">>++(?: ?\\p{Lu}[\\p{L}.'-]{0,20}+(?: \\p{Lu}[\\p{L}.'-]{0,20}+){0,2}:)?");

  /**
   * Parentheses in captions hold a sound if they stand outside a sentence, are in capitals or
   * padded with spaces, or say in a few words that something happens. Others hold an aside that was
   * said.
   */
  private static final Pattern NOTE =
      Pattern.compile(
          """
          (?x) (?: ^ | (?<= [.!?] \\ ) ) \\( [^()]{1,80}+ \\) :? | \\( [^()\\p{Ll}\\d]{6,80}+ \\)
          | \\( \\  [^()]{1,80} \\  \\) :?
          | \\( (?! (?:the|an?|or|and|in|for|of|as|like|not|its?) \\  ) (?: \\p{Ll}++ \\  )? \\p{Ll}{2,20} (?: s | ing ) \\) :?""");

  /** A guest's name, given once in full. */
  private static final Pattern FULL_NAME =
      Pattern.compile("\\p{Lu}[\\p{L}.'-]++(?: \\p{Lu}[\\p{L}.'-]++){1,2}:(?: \\p{Lu}|$)");

  private static final Captions WITHOUT_SAMPLE = new Captions(List.of());

  private final SpeakerLabels labels;

  /** {@code starts} is the first line of each of the file's first captions. */
  Captions(List<String> starts) {
    labels = new SpeakerLabels(starts);
  }

  /** For a caption that is known alone, with line feeds between its lines. */
  static List<Heard> turns(String caption) {
    return WITHOUT_SAMPLE.turns(lines(caption));
  }

  /** The same, without the lines that the caption before has shown. */
  static List<Heard> turns(String caption, ToIntFunction<List<MappedText>> repeated) {
    List<Line> lines = lines(caption);
    int shown = repeated.applyAsInt(lines.stream().map(Line::text).toList());
    return WITHOUT_SAMPLE.turns(lines.subList(shown, lines.size()));
  }

  private static List<Line> lines(String caption) {
    return caption
        .lines()
        .map(line -> Line.of(MappedText.unmapped(line).plain()))
        .filter(line -> !line.isEmpty())
        .toList();
  }

  /** One segment, or one for each speaker if several are named. */
  List<Heard> turns(List<Line> lines) {
    List<Heard> turns = new ArrayList<>();
    List<MappedText> said = new ArrayList<>();
    String speaker = null;
    for (Line line : lines) {
      MappedText text = line.text();
      Matcher turn = TURN.matcher(text.text());
      boolean marked = turn.lookingAt();
      text = marked ? text.from(turn.end()) : text;
      String name = line.voice();
      SpeakerLabels.Label label = name == null ? label(text.text(), marked, said.isEmpty()) : null;
      if (label != null) {
        name = label.name();
        text = text.from(label.end());
      }
      if (name != null && !name.equals(speaker)) {
        add(said, speaker, turns);
        speaker = name;
      }
      text = text.text().contains(">>") ? text.cut(LATER_TURN, match -> true) : text;
      text = withoutNotes(text);
      if (!text.isEmpty()) {
        said.add(text);
      }
    }
    add(said, speaker, turns);
    return turns;
  }

  /** A caption's later line may start with the end of a clause, such as "in Paris: we left". */
  private SpeakerLabels.@Nullable Label label(String text, boolean marked, boolean first) {
    if (text.indexOf(':') < 0 && text.indexOf('\uFF1A') < 0 && !text.startsWith("(")) {
      return null;
    }
    return (first || labels.isTelling(text) ? labels : WITHOUT_SAMPLE.labels)
        .find(text, marked || (first && FULL_NAME.matcher(text).lookingAt()));
  }

  private static MappedText withoutNotes(MappedText text) {
    return text.text().contains("(") ? text.cut(NOTE, note -> true) : text;
  }

  private static void add(List<MappedText> said, @Nullable String speaker, List<Heard> turns) {
    if (!said.isEmpty()) {
      turns.add(
          new Heard(withoutNotes(MappedText.join(said)), Heard.Ending.BY_MARK).speaker(speaker));
      said.clear();
    }
  }
}
