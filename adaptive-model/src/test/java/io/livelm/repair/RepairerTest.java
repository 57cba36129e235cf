package io.livelm.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.livelm.confidence.RecognizedWord;
import io.livelm.repair.Meetings.Sentence;
import io.livelm.repair.Repair.Source;
import io.livelm.text.Tokenizer;
import io.livelm.training.Models;
import io.livelm.training.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepairerTest {
  private static final Repairer REPAIRER = new Repairer(Meetings.MODEL);

  private final LiveTranscript transcript = REPAIRER.newTranscript();

  private String repaired(String heard) {
    return transcript.addFinal(heard).text();
  }

  @ParameterizedTest
  @EnumSource(names = {"SPOKEN", "SPOKEN_UPPER", "WHITESPACE"})
  void hint_replacesItsLikeness_andNothingElse(Tokenizer tokenizer) {
    LiveTranscript call = new Repairer(Meetings.modelWith(tokenizer)).newTranscript();
    call.hint(List.of("Monro"));
    RepairedText answer = call.addFinal("🙂 We think that  \"Monroe's\" team SOLD $7.40 more!");

    assertThat(answer.text()).isEqualTo("🙂 We think that  \"Monro's\" team SOLD $7.40 more!");
    assertThat(answer.repairs())
        .extracting(Repair::from, Repair::to, Repair::offset, Repair::source)
        .containsExactly(tuple("Monroe", "Monro", 18, Source.HINT));
  }

  @Test
  void hint_withItsSound_replacesThoseWords_andTakesTheirTimes() {
    transcript.hint(List.of("Okonkwo = oh conk woe"));
    List<RecognizedWord> words = new ArrayList<>();
    for (String word : List.of("ask", "oh", "conk", "woe", "now")) {
      words.add(new RecognizedWord(word, 1.0 * words.size(), words.size() + 1.0, 0.5));
    }
    RepairedText answer = transcript.addFinal(new Hypothesis("Ask oh conk woe now", false, words));

    assertThat(answer.text()).isEqualTo("Ask Okonkwo now");
    assertThat(answer.words())
        .extracting(word -> word.score().word(), RepairedText.RatedWord::recognized)
        .containsExactly(
            tuple("ask", words.get(0)),
            tuple("okonkwo", new RecognizedWord("Okonkwo", 1.0, 4.0, null)),
            tuple("now", words.get(4)));
    assertThat(answer.words().get(1).errorProbability()).isLessThan(0.06);
  }

  @Test
  void span_neverCrossesPunctuation_norChangesDigits() {
    transcript.hint(List.of("Okonkwo = oh conk woe"));
    assertThat(transcript.addFinal("Oh, conk. Woe is me.").text())
        .startsWith("Oh, ")
        .endsWith(". Woe is me.");
    for (int i = 0; i < 4; i++) {
      assertThat(repaired("The team sold 15 more.")).isEqualTo("The team sold 15 more.");
      transcript.correct(transcript.finals() - 1, "The team sold 50 more.");
    }
  }

  @ParameterizedTest
  @CsvSource({"sold fifteen, sold fifty", "can grow, can't grow", "will not grow, will now grow"})
  void numberOrNegation_isNotChanged_howeverOftenItWasCorrected(String heard, String said) {
    for (int i = 0; i < 4; i++) {
      assertThat(transcript.addFinal("The team " + heard + " more.").repairs()).isEmpty();
      transcript.correct(i, "The team " + said + " more.");
    }
  }

  @Test
  void correction_isNotNeededTwice_evenInALaterDocument() {
    repaired("This morning tack roll a mus had a very good quarter.");
    transcript.correct(0, "This morning tacrolimus had a very good quarter.");
    assertThat(repaired("Tack roll a mus is ready.")).isEqualTo("Tacrolimus is ready.");

    RepairedText later =
        REPAIRER.newTranscript(transcript.close()).addFinal("We have tack roll a mus.");
    assertThat(later.text()).isEqualTo("We have tacrolimus.");
    assertThat(later.repairs()).extracting(Repair::source).containsExactly(Source.CORRECTION);
    assertThat(REPAIRER.newTranscript().addFinal("We have tack roll a mus.").repairs()).isEmpty();
  }

  @Test
  void secondCorrectionOfASegment_replacesWhatTheFirstTaught() {
    repaired("We think that sure smile is ready.");
    transcript.correct(0, "We think that SureSmlie is ready.");
    transcript.correct(0, "We think that SureSmile is ready.");
    assertThat(repaired("And then sure smile will grow."))
        .isEqualTo("And then SureSmile will grow.");
    assertThat(transcript.close().corrections().lessons())
        .extracting(Lesson::to)
        .containsExactly("suresmile");
  }

  @Test
  void undoneRepair_isNotMadeAgain_untilTheUserMakesIt() {
    transcript.hint(List.of("Monro = Monroe"));
    String heard = "We think that Monroe is ready.";
    assertThat(repaired(heard)).contains("Monro ");
    transcript.correct(0, heard);
    assertThat(repaired(heard)).isEqualTo(heard);
    transcript.correct(1, "We think that Monro is ready.");
    assertThat(repaired(heard)).contains("Monro ");
  }

  @Test
  void commonWord_correctedToAName_staysWhereTheModelExpectsIt() {
    repaired("Ask spring about it.");
    transcript.correct(0, "Ask Sprenger about it.");
    assertThat(repaired("Last year spring had a very good quarter.")).contains("Sprenger");
    assertThat(repaired("The team did well in the spring.")).endsWith("the spring.");
  }

  @Test
  void undoneRepair_isNotTriedAgainWithAnotherHint() {
    transcript.hint(List.of("Monro", "Munro"));
    String heard = "We think that Monroe is ready.";
    assertThat(repaired(heard)).isNotEqualTo(heard);
    transcript.correct(0, heard);
    assertThat(repaired(heard)).isEqualTo(heard);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          McDonald's              | We ate at MacDonalds today. | We ate at McDonald's today.
          Monro; Monroe           | Monroe and Monro are here.  | Monroe and Monro are here.
          Acme Inc. = acmy ink    | We sold it to acmy ink.     | We sold it to Acme Inc.
          Acme Inc. = acmy ink    | Then acmy ink grew.         | Then Acme Inc. grew.
          iPhone = iphone         | An iphone, an iPhone.       | An iPhone, an iPhone.
          COVID-19 = covid 19     | It was Covid 19.            | It was COVID-19.
          = Monro                 | Ask Monroe.                 | Ask Monro.
          \u00A0Monro\u00A0=\u00A0row | Ask row.                    | Ask Monro.
          """)
  void hint_comesOutAsSpelled_andTakesNothingElse(String hints, String heard, String expected) {
    transcript.hint(List.of(hints.split("; ")));
    RepairedText answer = transcript.addFinal(heard);

    assertThat(answer.text()).isEqualTo(expected);
    assertThat(answer.repairs()).noneMatch(repair -> repair.from().equals(repair.to()));
  }

  @Test
  void repairOfCaseAlone_standsUntilItIsUndone() {
    transcript.hint(List.of("iPhone = iphone"));
    repaired("The iphone is steady.");
    transcript.correct(0, "The iPhone is ready.");
    assertThat(repaired("An iphone.")).isEqualTo("An iPhone.");
    transcript.correct(1, "An iphone.");
    assertThat(repaired("An iphone.")).isEqualTo("An iphone.");
  }

  @Test
  void correction_atBothEndsOfALongFinal_teachesBoth_andUndoesNothing() {
    transcript.hint(List.of("Okonkwo = oh conk woe"));
    String talk =
        Meetings.meeting(1, 60).stream().map(Sentence::said).collect(Collectors.joining(" "));
    String shown = repaired("Densply. " + talk + " Ask oh conk woe. " + talk + " Shivon.");
    transcript.correct(0, shown.replace("Densply", "Dentsply").replace("Shivon", "Siobhan"));

    assertThat(transcript.close().corrections().lessons())
        .allMatch(lesson -> lesson.undone() == 0)
        .extracting(Lesson::to)
        .contains("dentsply", "okonkwo", "siobhan");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ﷺ", "aͺb", "J\u030Ca", "İzmir", "Straße"})
  void word_isTheSameWhenReadFromAStoredLesson(String written) {
    Word word = Word.of(written);
    assertThat(Stream.of(word.key.split(" ")).map(Word::of)).containsExactly(word);
  }

  @Test
  void otherLanguage_keepsAShortWordThatWasCorrectedElsewhere() {
    repaired("我们今天下午在北经开会。");
    transcript.correct(0, "我们今天下午在北京开会。");
    assertThat(repaired("他已经走了。")).isEqualTo("他已经走了。");

    repaired("Pan Dvorzak mě včera večer dlouho vyprávěl o počasí.");
    transcript.correct(2, "Pan Dvořák mně včera večer dlouho vyprávěl o počasí.");
    assertThat(repaired("Dnes mě pan Dvorzak neviděl.")).isEqualTo("Dnes mě pan Dvořák neviděl.");
  }

  @Test
  void wordOfTheDocument_orOfTheProfile_replacesAMisspelling() {
    for (int i = 0; i < 6; i++) {
      repaired("We think that Dentsply had a very good quarter.");
    }
    String heard = "We think that Densply had a very good quarter.";
    assertThat(transcript.partial(Hypothesis.sentence(heard)).repairs())
        .extracting(Repair::to, Repair::source)
        .containsExactly(tuple("Dentsply", Source.DOCUMENT));
    assertThat(REPAIRER.newTranscript(transcript.close()).addFinal(heard).repairs())
        .extracting(Repair::to, Repair::source)
        .containsExactly(tuple("Dentsply", Source.PROFILE));
  }

  @Test
  void rightWords_areNotBentToWhatIsOnlyLikeThem() {
    LiveTranscript eager = REPAIRER.withThreshold(0.03).newTranscript();
    eager.hint(List.of("democracy"));
    for (int i = 0; i < 6; i++) {
      eager.addFinal("We think that xqa has the baskets.");
    }
    assertThat(eager.addFinal("We think that xqb has the biscuits of democracies.").repairs())
        .isEmpty();
  }

  @Test
  void threshold_tradesRecallForPrecision() {
    List<Integer> counts = new ArrayList<>();
    for (double threshold : new double[] {0.05, 0.9, 1}) {
      LiveTranscript call = REPAIRER.withThreshold(threshold).newTranscript();
      call.hint(Meetings.HINTS);
      List<Repair> repairs = new ArrayList<>();
      Meetings.meeting(1, 60)
          .forEach(each -> repairs.addAll(call.addFinal(each.heard()).repairs()));
      assertThat(repairs).allMatch(repair -> repair.probability() >= threshold);
      counts.add(repairs.size());
    }
    assertThat(counts.get(0)).isGreaterThan(counts.get(1));
    assertThat(counts.get(2)).isZero();
  }

  @Test
  void otherLanguage_getsOnlyWhatTheUserStated() {
    String czech = "Pan Novak prišel včera večer domů a dlouho mluvil s paní Novakovou o počasí.";
    Repairer ofCzech = new Repairer(Models.train(czech, Models.options(Recipe.NGRAM)));
    for (Repairer repairer : List.of(ofCzech, REPAIRER)) {
      LiveTranscript call = repairer.newTranscript();
      call.hint(List.of("Nowak", "Vecher", "Dvořák = dvora k"));
      assertThat(call.addFinal(czech).repairs()).isEmpty();
      assertThat(call.addFinal("Hraje dvora k dnes?").text()).isEqualTo("Hraje Dvořák dnes?");
    }
  }

  @Test
  void thousandHints_repairAnotherSpellingOfOne_atItsFirstMention() {
    transcript.hint(IntStream.range(0, 1000).mapToObj(i -> "Zq" + i).toList());
    transcript.hint(List.of("Monro Forward"));
    assertThat(repaired("Thank you for joining Monroe.")).isEqualTo("Thank you for joining Monro.");
  }

  @Test
  void tenThousandHints_stillFindTheRightOne() {
    List<String> hints = new ArrayList<>(List.of("dropped = team"));
    IntStream.range(0, KnownHint.LIMIT - 1)
        .forEach(i -> hints.add("Zq" + Integer.toString(i, 20).replaceAll("\\d", "x$0")));
    hints.add("Zürich Assurance");
    transcript.hint(hints);
    assertThat(repaired("The team has Zurick Assurance."))
        .isEqualTo("The team has Zürich Assurance.");
  }

  @Test
  void textTooLongToTakeBack_isLearnedAsAFinal_andRefusedAsAPartial() {
    transcript.hint(List.of("Monro = Monroe"));
    String heard = "ask Monroe ".repeat(4200);
    assertThatThrownBy(() -> transcript.partial(Hypothesis.sentence(heard)))
        .hasMessageContaining("at most 5952 tokens");
    assertThat(repaired(heard)).isEqualTo(heard);
    assertThat(repaired("ask Monroe")).isEqualTo("ask Monro");
  }

  @Test
  void correction_ofNoSuchFinal_isRefused() {
    repaired("The team is ready.");
    assertThatThrownBy(() -> transcript.correct(1, "x")).hasMessageContaining("only 0 to 0");
  }

  @Property(tries = 15, seed = "1")
  void partials_changeNoLaterResult_andRepairsGiveTheText(@ForAll long seed) {
    LiveTranscript plain = REPAIRER.newTranscript();
    LiveTranscript withPartials = REPAIRER.newTranscript();
    plain.hint(Meetings.HINTS);
    withPartials.hint(Meetings.HINTS);
    int repairs = 0;
    for (Sentence sentence : Meetings.meeting(seed, 40)) {
      withPartials.partial(Hypothesis.sentence("Serona or Monrow " + sentence.heard()));
      RepairedText answer = plain.addFinal(sentence.heard());
      assertThat(withPartials.addFinal(sentence.heard())).isEqualTo(answer);
      assertThat(applied(sentence.heard(), answer.repairs())).isEqualTo(answer.text());
      repairs += answer.repairs().size();
    }
    assertThat(repairs).isPositive();
  }

  @Property(tries = 150, seed = "2")
  void anyText_isRepairedWithinItsBounds(@ForAll @Size(max = 4) List<String> pieces) {
    LiveTranscript call = REPAIRER.withThreshold(0.02).newTranscript();
    call.hint(pieces);
    call.hint(List.of("Monro"));
    String heard = String.join(" Monroe's 12% ", pieces);
    for (int i = 0; i < 2; i++) {
      RepairedText answer = call.addFinal(heard);
      assertThat(applied(heard, answer.repairs())).isEqualTo(answer.text());
      call.correct(i, String.join("-Monro ", pieces));
    }
  }

  /** By code points, from the last repair back, as a client would. */
  static String applied(String heard, List<Repair> repairs) {
    StringBuilder text = new StringBuilder(heard);
    for (int i = repairs.size() - 1; i >= 0; i--) {
      int start = heard.offsetByCodePoints(0, repairs.get(i).offset());
      assertThat(heard.substring(start)).startsWith(repairs.get(i).from());
      text.replace(start, start + repairs.get(i).from().length(), repairs.get(i).to());
    }
    return text.toString();
  }
}
