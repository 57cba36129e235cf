package io.livelm.cli.demo;

import io.livelm.adapt.LanguageModel;
import io.livelm.text.Token;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A recognizer's mistakes, simulated: now and then a name or a rare word of a text is misspelled by
 * its sound. Each such word is a hint. The first hint also says how it is heard, so it is always
 * repaired. The others give the spelling alone, and repair must find them by their sound.
 *
 * @param said the text's tokens
 */
public record Mishearings(List<String> said, List<Mishearing> all) {
  /** The token at {@code index}, as the text spells it and as it is heard. */
  public record Mishearing(int index, String spelling, String heard) {}

  /** One word is misheard in each stretch of tokens, and each stretch is twice the one before. */
  private static final int FIRST_STRETCH = 60;

  private static final int LONGEST_STRETCH = 600;
  private static final int SECONDS_TO_FIRST = 30;

  private static final Pattern PLAIN_WORD = Pattern.compile("[A-Za-z][a-z]{4,19}");

  /** A word of this many letters is heard as two. */
  private static final int LONG_WORD = 8;

  /** The place before a consonant that begins a syllable, away from a word's ends. */
  private static final Pattern SYLLABLE =
      Pattern.compile("(?<=[aeiouy][^aeiouy]?)(?=[^aeiouyhx][aeiouy])(?<=...)(?=...)");

  /** A pattern, and another way to spell its sound. */
  private static final List<List<String>> RESPELLINGS =
      List.of(
          List.of("ph", "f"),
          List.of("tch", "ch"),
          List.of("^sch(?=[aeiu])", "sh"),
          List.of("[ts]ion", "shun"),
          List.of("c(?=[aoulrt]|$)", "k"),
          List.of("(?<!s)c(?=[ei])", "s"),
          List.of("(?<=[^aeiou])[iy]$", "ee"),
          List.of("(?<=[^aeiouq])u(?=[^aeiour][aeiou].)", "oo"));

  /** What opens a text whose first stretch has no word to mishear, as one in Chinese has none. */
  private static final String OPENING = "Welcome to Cincinnati\n";

  /** The first comes within half a minute, at {@code wordsPerSecond}. */
  public static Mishearings of(String text, LanguageModel model, int wordsPerSecond) {
    int first = (int) Math.min(FIRST_STRETCH, (long) SECONDS_TO_FIRST * wordsPerSecond);
    Mishearings found = find(text, model, first);
    return !found.all.isEmpty() && found.all.get(0).index < first
        ? found
        : find(OPENING + text, model, first);
  }

  private static Mishearings find(String text, LanguageModel model, int firstStretch) {
    List<Token> tokens = model.tokens(text);
    List<String> said = tokens.stream().map(Token::word).toList();
    Set<String> words = new HashSet<>(said);
    Comparator<Mishearing> namesThenRarest =
        Comparator.comparing((Mishearing each) -> !isName(each, said))
            .thenComparingDouble(
                each -> model.newDocument().add(said.get(each.index)).staticLogProb());
    Map<String, Mishearing> byHeard = new LinkedHashMap<>();
    int stretch = firstStretch;
    for (int from = 0; from < tokens.size(); ) {
      int to = Math.min(from + stretch, tokens.size());
      IntStream.range(from, to)
          .mapToObj(i -> mishear(i, text.substring(tokens.get(i).start(), tokens.get(i).end())))
          .flatMap(Optional::stream)
          .filter(each -> each.spelling.equalsIgnoreCase(said.get(each.index)))
          .filter(each -> !words.contains(each.heard) && !byHeard.containsKey(each.heard))
          .min(namesThenRarest)
          .ifPresent(best -> byHeard.put(best.heard, best));
      from = to;
      stretch = Math.min(2 * stretch, LONGEST_STRETCH);
    }
    return new Mishearings(said, List.copyOf(byHeard.values()));
  }

  private static boolean isName(Mishearing word, List<String> said) {
    return Character.isUpperCase(word.spelling.charAt(0))
        && word.index > 0
        && !said.get(word.index - 1).equals(Vocabulary.END);
  }

  /** Nothing, if the word has no sound that can be spelled otherwise. */
  private static Optional<Mishearing> mishear(int index, String spelling) {
    if (!PLAIN_WORD.matcher(spelling).matches()) {
      return Optional.empty();
    }
    String word = spelling.toLowerCase(Locale.ROOT);
    for (List<String> rule : RESPELLINGS) {
      word = word.replaceFirst(rule.get(0), rule.get(1));
    }
    return word.equalsIgnoreCase(spelling)
        ? Optional.empty()
        : Optional.of(
            new Mishearing(index, spelling, word.length() < LONG_WORD ? word : cutInTwo(word)));
  }

  /** At the syllable that is nearest to the middle, if there is one. */
  private static String cutInTwo(String word) {
    return SYLLABLE
        .matcher(word)
        .results()
        .map(MatchResult::start)
        .min(Comparator.comparingInt(cut -> Math.abs(2 * cut - word.length())))
        .map(cut -> word.substring(0, cut) + " " + word.substring(cut))
        .orElse(word);
  }

  public List<String> hints() {
    return all.stream()
        .map(each -> each.spelling + (each.equals(all.get(0)) ? " = " + each.heard : ""))
        .toList();
  }

  /** {@code tokens}, which are as many as were said, with the mishearings in their places. */
  public List<String> in(List<String> tokens) {
    List<String> heard = new ArrayList<>(tokens);
    all.forEach(each -> heard.set(each.index, each.heard));
    return heard;
  }

  public boolean includes(String heard, String spelling) {
    return all.stream()
        .anyMatch(each -> each.heard.equals(heard) && each.spelling.equals(spelling));
  }
}
