package io.livelm.transcripts;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Text that knows where in the file each of its characters came from. */
final class MappedText {
  /** The place of a character that the file does not have, such as the space between two lines. */
  static final long NOWHERE = -1;

  // A place packs a line's number, a column, and how many of the line's characters it stands for.
  private static final int WIDTH_BITS = 5;
  private static final int COLUMN_BITS = 27;

  private static final Pattern COLOUR_CODE = Pattern.compile("\033\\[[0-9;]{0,40}[A-Za-z]");

  private final String text;

  /** The first character's place, if the others follow it without a gap. */
  private final long first;

  private final long @Nullable [] places;

  private MappedText(String text, long first, long @Nullable [] places) {
    this.text = text;
    this.first = first;
    this.places = places;
  }

  static MappedText unmapped(String text) {
    return new MappedText(text, NOWHERE, null);
  }

  static MappedText ofLine(String text, long number) {
    return new MappedText(text, startOf(number) | 1, null);
  }

  /** A place before all those of this line, and after those of earlier ones. */
  static long startOf(long line) {
    return line << (COLUMN_BITS + WIDTH_BITS);
  }

  static MappedText join(List<MappedText> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Builder joined = new Builder();
    parts.forEach(part -> joined.space().append(part, 0, part.length()));
    return joined.build();
  }

  static long line(long place) {
    return place >>> (COLUMN_BITS + WIDTH_BITS);
  }

  static int column(long place) {
    return (int) (place >>> WIDTH_BITS) & ((1 << COLUMN_BITS) - 1);
  }

  static int width(long place) {
    return (int) place & ((1 << WIDTH_BITS) - 1);
  }

  long place(int index) {
    if (places != null) {
      return places[index];
    }
    return first == NOWHERE ? NOWHERE : first + ((long) index << WIDTH_BITS);
  }

  String text() {
    return text;
  }

  int length() {
    return text.length();
  }

  boolean isEmpty() {
    return text.isEmpty();
  }

  MappedText from(int start) {
    return slice(start, length());
  }

  MappedText slice(int start, int end) {
    if (end - start == length()) {
      return this;
    }
    return places == null
        ? new MappedText(text.substring(start, end), place(start), null)
        : new MappedText(
            text.substring(start, end), NOWHERE, Arrays.copyOfRange(places, start, end));
  }

  /** The same text without a terminal's colour codes, and with plain spaces for no-break ones. */
  MappedText plain() {
    MappedText bare = text.indexOf('\033') < 0 ? this : without(COLOUR_CODE);
    String spaced = bare.text.replace('\u00A0', ' ').replace('\u202F', ' ');
    return new MappedText(spaced, bare.first, bare.places);
  }

  MappedText strip() {
    int start = 0;
    int end = length();
    while (start < end && Punctuation.isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && Punctuation.isBlank(text.charAt(end - 1))) {
      end--;
    }
    return slice(start, end);
  }

  /** Leaves out what matches, as if it had never been there. */
  MappedText without(Pattern pattern) {
    return decode(pattern, match -> "");
  }

  /** Puts each match's meaning, such as an entity's character, in its place. */
  MappedText decode(Pattern pattern, UnaryOperator<String> meaning) {
    return rewrite(
        pattern,
        match -> !meaning.apply(match).equals(match),
        (out, match) -> {
          String decoded = meaning.apply(match.group());
          long place = place(match.start());
          long start = place - width(place);
          for (int i = 0; i < decoded.length(); i++) {
            // The first half of a surrogate pair stands for all of the source.
            int width = match.end() - match.start();
            long mapped = i == 0 ? start + width : start + ((long) width << WIDTH_BITS);
            out.add(decoded.charAt(i), place == NOWHERE ? NOWHERE : mapped);
          }
        });
  }

  /** Leaves out the matches that {@code unwanted} accepts, and keeps their neighbours apart. */
  MappedText cut(Pattern pattern, Predicate<String> unwanted) {
    return rewrite(pattern, unwanted, (out, match) -> out.space());
  }

  private MappedText rewrite(
      Pattern pattern, Predicate<String> chosen, BiConsumer<Builder, MatchResult> replace) {
    Matcher matcher = pattern.matcher(text);
    Builder out = null;
    int done = 0;
    while (matcher.find()) {
      if (chosen.test(matcher.group())) {
        out = out == null ? new Builder() : out;
        replace.accept(out.append(this, done, matcher.start()), matcher);
        done = matcher.end();
      }
    }
    return out == null ? this : out.append(this, done, length()).build();
  }

  static final class Builder {
    private final StringBuilder text = new StringBuilder();
    private long[] places = new long[64];
    private boolean spaceDue;

    /** Parts what came before from what comes next, with one space. */
    Builder space() {
      spaceDue = true;
      return this;
    }

    Builder append(MappedText source, int start, int end) {
      for (int i = start; i < end; i++) {
        char c = source.text.charAt(i);
        boolean afterSpace = text.isEmpty() || text.charAt(text.length() - 1) == ' ';
        if (spaceDue && !afterSpace && c != ' ') {
          add(' ', NOWHERE);
        }
        if (!(spaceDue && afterSpace && c == ' ')) {
          add(c, source.place(i));
        }
        spaceDue = false;
      }
      return this;
    }

    private void add(char c, long place) {
      if (text.length() == places.length) {
        places = Arrays.copyOf(places, 2 * places.length);
      }
      places[text.length()] = place;
      text.append(c);
    }

    int length() {
      return text.length();
    }

    MappedText build() {
      return new MappedText(text.toString(), NOWHERE, Arrays.copyOf(places, text.length()));
    }
  }
}
