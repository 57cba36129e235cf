package io.livelm.transcripts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells "Front Desk: Good morning" from "Here is my advice: come early", by how a name looks and by
 * how the rest of the file starts its lines.
 */
final class SpeakerLabels {
  /** A speaker's name, and where the speech after it starts. */
  record Label(String name, int end) {}

  private static final String NUMBERED =
      "(?iu:(?:unknown |unidentified )?(?:speaker|spk|sprecher|locuteur|orador|hablante|说话人|話者)"
          + "(?:(?:[ _#-]{0,2}|:)\\d{1,3}|[ _-](?:\\p{L}|unknown|\\?))?|(?:guest-|ch_)\\d{1,2})";

  /** How Speechmatics heads a turn, on a line of its own. */
  private static final String NUMBER_AFTER_COLON = "SPEAKER: (?:[SMF]\\d{1,3}|UU)";

  private static final Pattern ANONYMOUS = Pattern.compile(NUMBERED + "|" + NUMBER_AFTER_COLON);

  /** A name in brackets, in bold, or bare before a colon. */
  private static final Pattern LABEL =
      Pattern.compile(
          "(?:>> ?)?(?:\\[([^\\[\\]]{1,64})] ?:|[\\[(]("
              + NUMBERED
              + ")[\\])]:?|\\[(\\p{Lu}\\p{Ll}{1,30} \\p{Lu}\\p{Ll}{1,30})] (?=\\p{Lu})"
              + "|\\*\\*([^*:]{1,64})(?::\\*\\*|\\*\\*:)"
              + "|([^\\s:\\uFF1A\\[(\">][^:\\uFF1A]{0,63}?) ?(?::(?!\\S)|\\uFF1A))\\s*");

  /** A user's name in a chat or a script's output. */
  private static final Pattern HANDLE = Pattern.compile("\\p{Ll}[\\p{L}\\d_.]{1,20}: \\S+ \\S.*");

  private static final Pattern ASIDE = Pattern.compile(" ?[\\[(][^\\[\\]()]*[\\])]");

  private static final Pattern NAME =
      Pattern.compile(
          """
          (?x) \\p{Lo} [\\p{L}\\p{M}\\d]{0,7} (?: \\ [\\p{L}\\p{M}\\d]{1,8} )?
          | \\p{Lu} [\\p{L}\\p{M}\\d_.'\\u2019-]*+ ,?
            (?: \\ (?: [\\p{Lu}\\d\\#&|/-] [\\p{L}\\p{M}\\d_.'\\u2019-]*+ ,? | de | da | del | van | von | der | la | bin | al ) ){0,4}""");

  /**
   * What people call themselves in a meeting: a device, a telephone number, a name in lower case.
   */
  private static final Pattern DISPLAY_NAME =
      Pattern.compile(
          """
          (?x) (?: (?: i?\\p{Lu} | [^\\p{L}\\s] ) \\S*+ \\ ?+ ){2,9} | \\+? [\\d*]{7,15} | i\\p{Lu} \\S*+
          | (?! .* \\b (?: said | says | is | was | the | this ) \\b ) \\p{Ll} [\\p{Ll}\\d_.@]*+ (?: \\  \\p{Ll}++ )?""");

  private static final Pattern ROLE =
      Pattern.compile(
          "(?i)(interviewer|interviewee|narrator|moderator|host|guest|operator|agent|customer|caller"
              + "|doctor|patient|participant|respondent|announcer|man|woman|audience)( ?\\d{1,2})?");

  /** Words that head a line of prose or a field of a form, and "he said" in Chinese. */
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)(notes?|warning|caution|tip|hint|example|remember|step|chapter|part|section|figure"
              + "|table|title|date|time|source|subject|from|to|cc|re|summary|keywords|description"
              + "|status|features|changes|fixes|bugfixes|added|changed|fixed|removed|usage|input|output"
              + "|url|link|author|language|duration|location|rule|day|ps|p\\.s\\.|first|second|third"
              + "|look|listen|imagine|again|also|okay|well|now|here|but|and|yes|no|one|two|three)"
              + "( [\\dIVX.]+)?|.*[说說问問]道?");

  private final Map<String, Integer> counts = new HashMap<>();
  private final double share;
  private final int size;

  /** {@code starts} is the first line of each cue or turn at the start of the file. */
  SpeakerLabels(List<String> starts) {
    int labelled = 0;
    for (String line : starts) {
      Label label = candidate(line);
      if (label != null && !HEADING.matcher(label.name()).matches()) {
        counts.merge(label.name(), 1, Integer::sum);
        labelled++;
      }
    }
    size = starts.size();
    share = labelled / Math.max(1.0, size);
  }

  private static @Nullable Label candidate(String line) {
    Matcher label = LABEL.matcher(line);
    if (!label.lookingAt()) {
      return null;
    }
    int group = 1;
    while (label.group(group) == null) {
      group++;
    }
    return new Label(label.group(group).strip(), label.end());
  }

  /**
   * The label with which the line starts, if it has one.
   *
   * @param expected whether something else, such as {@code >>}, says that a new speaker starts
   */
  @Nullable Label find(String line, boolean expected) {
    Label label = candidate(line);
    if (label == null) {
      return null;
    }
    String name = label.name();
    boolean recurs = counts.getOrDefault(name, 0) > 1;
    boolean isLabel =
        isBracketed(line, label)
            || isAnonymous(name)
            || (isRole(name) && share >= 0.5)
            || (isName(name)
                ? expected || recurs || share >= 0.5 || isRole(name) || isShouted(name, line)
                : (share >= 0.5 && (recurs || (size >= 3 && isDisplayName(name))))
                    || (size >= 5 && share >= 0.9));
    return isLabel ? label : null;
  }

  /** Whether the line starts with a label that shows the file to be a conversation. */
  boolean isTelling(String line) {
    Label label = candidate(line);
    if (label == null) {
      return false;
    }
    String name = label.name();
    boolean recurs = counts.getOrDefault(name, 0) > 1;
    return isAnonymous(name)
        || (isRole(name) && size > 1)
        || (recurs
            && (isName(name)
                || isBracketed(line, label)
                || (size >= 4 && share >= 0.9 && HANDLE.matcher(line).matches())));
  }

  private static boolean isBracketed(String line, Label label) {
    return line.startsWith("[") && line.substring(0, label.end()).contains(":");
  }

  /** Whether the line starts with a label such as "Speaker 1:", which prose never does. */
  static boolean startsAnonymously(String line) {
    Label label = candidate(line);
    return line.matches(NUMBER_AFTER_COLON)
        || (label != null && isAnonymous(label.name()) && !label.name().matches("\\p{L}+"));
  }

  /** Whether the line has speech after a role, a number, or a name in capitals or in full. */
  static boolean startsPlainly(String line) {
    Label label = candidate(line);
    if (label == null || label.end() == line.length()) {
      return false;
    }
    String name = label.name();
    return isAnonymous(name)
        || isRole(name)
        || isShouted(name, line)
        || (name.contains(" ") && line.startsWith(name + ":"));
  }

  /** Whether the line starts with what could be a name and a colon. */
  static boolean mayStart(String line) {
    Label label = candidate(line);
    return label != null && (isName(label.name()) || isRole(label.name()));
  }

  static boolean isAnonymous(String name) {
    return ANONYMOUS.matcher(name).matches();
  }

  static boolean isName(String name) {
    if (name.length() > 64) {
      return false;
    }
    String bare = ASIDE.matcher(name).replaceAll("");
    return isAnonymous(bare) || (NAME.matcher(bare).matches() && !HEADING.matcher(bare).matches());
  }

  private static boolean isDisplayName(String name) {
    return DISPLAY_NAME.matcher(ASIDE.matcher(name).replaceAll("")).matches()
        && !HEADING.matcher(name).matches();
  }

  private static boolean isRole(String name) {
    return ROLE.matcher(name).matches();
  }

  /** Capitals mark a name, though where all text is in capitals only a short one is safe. */
  private static boolean isShouted(String name, String line) {
    String bare = ASIDE.matcher(name).replaceAll("");
    return bare.chars().noneMatch(Character::isLowerCase)
        && bare.chars().anyMatch(Character::isUpperCase)
        && (line.chars().anyMatch(Character::isLowerCase) || bare.split(" ", -1).length <= 2);
  }

  /** Whether a line that has nothing else could be a name, where "Yes" could be speech. */
  static boolean standsAlone(String line) {
    return line.length() <= 64
        && (isAnonymous(line) || isRole(line) || (line.contains(" ") && areNames(List.of(line))));
  }

  /** Whether these lines, each of which follows a time, are speakers' names and not speech. */
  static boolean areNames(List<String> lines) {
    long names =
        lines.stream().filter(line -> isName(line) && !Punctuation.endsSentence(line)).count();
    return names > 0
        && names >= 0.9 * lines.size()
        && (lines.stream().anyMatch(line -> line.chars().anyMatch(Character::isLowerCase))
            || isAnonymous(lines.get(0)));
  }
}
