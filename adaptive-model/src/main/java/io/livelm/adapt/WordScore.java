package io.livelm.adapt;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One token's score. Probabilities are log10, and an unknown word's include that of its spelling.
 *
 * @param position the token's place in its document, from 0, counting sentence ends
 * @param perplexity the document's, up to and with this token; null until a token has counted
 * @param components empty unless asked for, and then those that did not abstain
 */
public record WordScore(
    String word,
    long position,
    double logProb,
    double staticLogProb,
    boolean oov,
    @Nullable Double perplexity,
    List<ComponentScore> components) {}
