package io.livelm.tuning;

import io.livelm.adapt.LanguageModel;
import io.livelm.boosting.Examples;
import io.livelm.confidence.ErrorWeights;
import io.livelm.repair.Proposal;
import io.livelm.repair.RepairWeights;
import io.livelm.repair.Repairer;
import io.livelm.tuning.HeardDocument.Pair;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** Repairs documents with the weights so far, and marks each candidate as right or wrong. */
public final class RepairExamples {
  /** Of the wrong candidates that the filter drops, one in this many stands for all. */
  private static final int THINNING = 6;

  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}']+");

  /** Every candidate, with only the features that the filter sees. */
  public final Examples forFilter = new Examples();

  /** Those that passed the filter. */
  public final Examples forJudge = new Examples();

  private final RepairWeights weights;
  private final ErrorWeights errors;
  private final SplittableRandom random = new SplittableRandom(1);

  public RepairExamples(RepairWeights weights, ErrorWeights errors) {
    this.weights = weights;
    this.errors = errors;
  }

  public void collect(LanguageModel model, Rehearsal rehearsal, HeardDocument document) {
    List<Proposal> proposals = new ArrayList<>();
    rehearsal.run(
        new Repairer(model, weights, errors, proposals::add),
        document,
        (pair, repaired) -> {
          mark(pair, proposals);
          proposals.clear();
        });
  }

  /** A candidate is right if the reference has its words, and it leaves fewer word errors. */
  private void mark(Pair pair, List<Proposal> proposals) {
    if (proposals.isEmpty()) {
      return;
    }
    String text = pair.heard().text();
    List<String> reference = CountedWords.of(pair.reference());
    String said = spaced(pair.reference());
    int before = CountedWords.compare(reference, CountedWords.of(text)).errors();
    for (Proposal proposal : proposals) {
      boolean right = false;
      if (before > 0 && isSaid(proposal.replacement(), said)) {
        String repaired =
            text.substring(0, proposal.start())
                + proposal.replacement()
                + text.substring(proposal.end());
        right = CountedWords.compare(reference, CountedWords.of(repaired)).errors() < before;
      }
      if (proposal.judged()) {
        forJudge.add(proposal.features(), right, 1);
      }
      if (right || proposal.judged() || random.nextInt(THINNING) == 0) {
        forFilter.add(proposal.filterFeatures(), right, right || proposal.judged() ? 1 : THINNING);
      }
    }
  }

  private static boolean isSaid(String replacement, String said) {
    String words = spaced(replacement);
    return said.contains(words) || said.contains(words.stripTrailing() + "'s ");
  }

  /** Every word in lower case, numbers too, with one space on either side. */
  private static String spaced(String text) {
    return BETWEEN_WORDS
        .matcher(" " + text.toLowerCase(Locale.ROOT).replace('’', '\'') + " ")
        .replaceAll(" ");
  }
}
