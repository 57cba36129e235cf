package io.livelm.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livelm.rescoring.LatticeWeights;
import io.livelm.rescoring.Rescorer.Rates;
import io.livelm.rescoring.Tuning;
import io.livelm.rescoring.UtteranceList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What {@code rescore} prints: the word error rates, and the weights that gave them.
 *
 * @param rates null if the list has no references
 */
record RescoreReport(@Nullable Rates rates, Tuning tuning, UtteranceList list, boolean supervised) {
  String json() {
    ObjectMapper json = new ObjectMapper();
    ObjectNode result = json.createObjectNode();
    if (rates == null) {
      List.of("firstBestWer", "staticWer", "wer", "oracleWer").forEach(result::putNull);
    } else {
      result.setAll(json.<ObjectNode>valueToTree(rates));
    }
    LatticeWeights lattices = tuning.lattices();
    boolean lists = list.hasAlternatives();
    result.put("modelWeight", lists ? tuning.lists().modelWeight() : lattices.modelWeight());
    result.put("wordBonus", lists ? tuning.lists().wordBonus() : lattices.wordBonus());
    if (list.hasLattices()) {
      result.set("latticeWeights", json.valueToTree(lattices));
    }
    return result.toString();
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (rates != null) {
      lines.add(row("first best", rates.firstBestWer()));
      lines.add(row("static model", rates.staticWer()));
      lines.add(row(supervised ? "adaptive, supervised" : "adaptive, unsupervised", rates.wer()));
      lines.add(row("oracle", rates.oracleWer()));
    }
    if (list.hasAlternatives()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "model weight %.3f, word bonus %.3f",
              tuning.lists().modelWeight(),
              tuning.lists().wordBonus()));
    }
    if (list.hasLattices()) {
      LatticeWeights weights = tuning.lattices();
      lines.add(
          String.format(
              Locale.ROOT,
              "lattices: model weight %.3f, first-pass weight %.3f, word bonus %.3f",
              weights.modelWeight(),
              weights.firstPassWeight(),
              weights.wordBonus()));
      lines.add(
          String.format(
              Locale.ROOT,
              "other bonuses: unknown word %.3f, sentence %.3f, pause %.3f, second of pause %.3f",
              weights.unknownWordBonus(),
              weights.sentenceBonus(),
              weights.pauseBonus(),
              weights.pauseSecondBonus()));
    }
    return lines;
  }

  private static String row(String name, @Nullable Double rate) {
    return rate == null
        ? String.format(Locale.ROOT, "%-26s %7s", name, "-")
        : String.format(Locale.ROOT, "%-26s %6.2f%%", name, rate);
  }
}
