package io.livelm.classes;

import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Classes for people to read, each with its commonest words first. */
final class ClassListing {
  private static final int WORDS_IN_BRIEF = 10;
  private static final int WORDS_IN_FULL = 100;

  private final WordClasses classes;

  /** The words of each class, in the order of the classes' commonest words. */
  private final Map<Integer, List<String>> members = new LinkedHashMap<>();

  ClassListing(Vocabulary vocabulary, WordClasses classes, int[] counts) {
    this.classes = classes;
    IntStream.range(0, counts.length)
        .boxed()
        .sorted(Comparator.comparingInt(word -> -counts[word]))
        .forEach(
            word ->
                members
                    .computeIfAbsent(classes.of(word), c -> new ArrayList<>())
                    .add(vocabulary.word(word)));
  }

  /** A line for each class that has a name or several words, and one for all the others. */
  List<String> all() {
    List<String> lines =
        members.entrySet().stream()
            .filter(each -> each.getValue().size() > 1 || !classes.name(each.getKey()).isEmpty())
            .map(each -> line(each.getKey(), WORDS_IN_BRIEF))
            .collect(Collectors.toCollection(ArrayList::new));
    List<String> alone =
        members.entrySet().stream()
            .filter(each -> each.getValue().size() == 1 && classes.name(each.getKey()).isEmpty())
            .map(each -> each.getValue().get(0))
            .toList();
    lines.add("(each alone) " + some(alone, WORDS_IN_FULL));
    return lines;
  }

  Map<String, Object> around(int word) {
    return Map.of("class n-gram's class", line(classes.of(word), WORDS_IN_FULL));
  }

  private String line(int wordClass, int limit) {
    String name = classes.name(wordClass);
    String label =
        wordClass == Vocabulary.UNKNOWN_ID ? "(rare) " : name.isEmpty() ? "" : name + ": ";
    return label + some(members.getOrDefault(wordClass, List.of()), limit);
  }

  private static String some(List<String> words, int limit) {
    return String.join(" ", words.subList(0, Math.min(limit, words.size())))
        + (words.size() > limit ? " (and " + (words.size() - limit) + " more)" : "");
  }
}
