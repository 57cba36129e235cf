package io.livelm.repair;

import io.livelm.adapt.LanguageModel;
import io.livelm.text.Tokenizer;
import io.livelm.training.Models;
import io.livelm.training.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Made-up English meetings, a small model of them, and a recognizer that mishears their terms. */
public final class Meetings {
  /** What was said, and what the recognizer makes of it. */
  public record Sentence(String said, String heard) {}

  /** Each term, and then how it is misheard. */
  private static final List<List<String>> TERMS =
      List.of(
          List.of("Monro", "Monroe"),
          List.of("SureSmile", "sure smile"),
          List.of("tacrolimus", "tack roll a mus"),
          List.of("Genentech", "genetic"),
          List.of("Sirona", "Serona"),
          List.of("Zürich Assurance", "Zurick Assurance"));

  public static final List<String> HINTS = TERMS.stream().map(term -> term.get(0)).toList();

  private static final List<String> OPENINGS =
      List.of(
          "We think that",
          "As you know,",
          "This morning",
          "I would say that",
          "And then",
          "Last year");
  private static final List<String> SUBJECTS =
      List.of(
          "the team",
          "our business",
          "the new product",
          "the market",
          "that customer",
          "the board");
  private static final List<String> ENDINGS =
      List.of(
          "had a very good quarter.",
          "will grow with the rest of the company.",
          "is ready for the next step.",
          "sold 25 more than we expected.",
          "has a question for you.",
          "did well 🙂 in the spring.");

  public static final LanguageModel MODEL = Models.train(corpus(), Models.options(Recipe.BEST));

  private Meetings() {}

  public static LanguageModel modelWith(Tokenizer tokenizer) {
    return Models.train(corpus(), Models.options(Recipe.NGRAM).withTokenizer(tokenizer));
  }

  private static String corpus() {
    Random random = new Random(0);
    return IntStream.range(0, 600)
        .mapToObj(
            i -> around(random).replace("_", pick(SUBJECTS, random)) + (i % 30 == 29 ? "\n" : ""))
        .collect(Collectors.joining("\n"));
  }

  /** Half of the sentences have a term, and two in three of those are misheard. */
  public static List<Sentence> meeting(long seed, int sentences) {
    Random random = new Random(seed);
    List<Sentence> meeting = new ArrayList<>();
    while (meeting.size() < sentences) {
      String frame = around(random);
      List<String> term =
          random.nextBoolean() ? pick(TERMS, random) : List.of(pick(SUBJECTS, random));
      String heard = term.get(Math.min(term.size() - 1, random.nextInt(3)));
      meeting.add(new Sentence(frame.replace("_", term.get(0)), frame.replace("_", heard)));
    }
    return meeting;
  }

  private static String around(Random random) {
    return pick(OPENINGS, random) + " _ " + pick(ENDINGS, random);
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
