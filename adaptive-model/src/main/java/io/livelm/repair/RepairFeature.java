package io.livelm.repair;

import java.util.Arrays;

/**
 * The evidence about a candidate, in the order of the trees' columns. "Heard" and "target" mean the
 * words that change. A change here needs a new {@link RepairWeights#VERSION}.
 */
enum RepairFeature {
  /** How many hints there are. Each of a few is likelier to be said than each of thousands. */
  HINTS(-1),
  /** 2 for a whole hint, 1 for a part of one, and 0 otherwise. */
  HINT_KIND(0),
  HINTS_SHARING(0),
  /** How rare the rarest other word of the hint is that the document has. */
  COMPANION_RARITY(1),
  /** Words of the target that were heard right. */
  ANCHORS(1),
  ANCHOR_RARITY(1),

  SOUND_DISTANCE(-1),
  SOUND_DISTANCE_PER_PHONE(-1),
  TARGET_PHONES(0),
  EXTRA_PHONES(0),
  FIRST_PHONE_COST(-1),
  SPELLING_DISTANCE(0),
  SPELLING_DISTANCE_PER_LETTER(-1),
  METAPHONE_DISTANCE(-1),
  SHARED_START(0),
  /** 1 if the target is the heard word with an ending such as "s", and 2 for the reverse. */
  INFLECTION(0),
  HEARD_WORDS(0),
  TARGET_WORDS(0),
  KEEPS_A_WORD(0),

  HEARD_RAREST_ZIPF(0),
  HEARD_COMMONEST_ZIPF(0),
  TARGET_RAREST_ZIPF(0),
  /** The model's unigram log probability of the rarest word. */
  HEARD_UNIGRAM(0),
  TARGET_UNIGRAM(0),
  HEARD_USES(0),
  TARGET_USES(1),
  HEARD_LAST_USE(0),
  TARGET_LAST_USE(0),
  /** The target's share of the uses of both. */
  TARGET_SHARE(1),
  HEARD_WITHIN_HINT(-1),

  TIMES_MADE(1),
  TIMES_KEPT(-1),
  SHARE_MADE(1),
  TIMES_UNDONE(-1),
  LAST_UNDONE(-1),
  CORRECTIONS_SINCE(0),
  /** How often the heard words were corrected to anything else. */
  HEARD_CORRECTED(0),
  /** How often anything was corrected to the target. */
  TARGET_TYPED(1),
  TARGET_UNDONE(-1),
  /** How much of the document the user has gone over. */
  REVIEWED_SHARE(0),
  DOCUMENT_WORDS(0),
  VOCABULARY_SIZE(0),
  /** How much of the document is ordinary English that the model lacks: its words prove little. */
  UNKNOWN_ENGLISH(0),
  /** How many names of the hints the document has had: it may be about none of them. */
  HINTS_MET(1),

  // The filter sees only those above. The rest take the language model's time.

  /** The change in the adaptive log probability of the span and the words after it. */
  GAIN(1),
  STATIC_GAIN(0),
  GAIN_AFTER(1),
  HEARD_LOG_PROB(0),
  TARGET_LOG_PROB(0),
  TARGET_LIFT(0),
  MOST_ERROR_PROBABILITY(1),
  LEAST_ERROR_PROBABILITY(1),
  NEIGHBOUR_ERROR_PROBABILITY(0),
  LEAST_CONFIDENCE(0),
  /** The filter's log odds, less those of the best candidate that overlaps this one. */
  LEAD(1);

  static final int COUNT = values().length;

  /** See {@link io.livelm.boosting.TreeBooster.Plan#trends}. */
  private final int trend;

  RepairFeature(int trend) {
    this.trend = trend;
  }

  @SuppressWarnings("EnumOrdinal") // The weights' version stands for this order.
  int column() {
    return ordinal();
  }

  static int[] trends() {
    return Arrays.stream(values()).mapToInt(feature -> feature.trend).toArray();
  }
}
