package io.livelm.rescoring;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiPredicate;
import java.util.function.Function;

/**
 * Goes through a list while a second thread prepares the next few utterances. Both see them in
 * order, and so do failures, so the result is that of one thread.
 */
final class ReadAhead<T> {
  private static final int DEPTH = 4;

  private record Job<T>(ListEntry utterance, CompletableFuture<T> prepared) {}

  private final Deque<Job<T>> jobs = new ArrayDeque<>();
  private final BiPredicate<ListEntry, T> action;
  private boolean wanted = true;

  private ReadAhead(BiPredicate<ListEntry, T> action) {
    this.action = action;
  }

  /** Stops when {@code action} returns false. Nothing is being prepared any more on return. */
  static <T> void forEachWhile(
      UtteranceList list, Function<ListEntry, T> prepare, BiPredicate<ListEntry, T> action) {
    ReadAhead<T> ahead = new ReadAhead<>(action);
    ExecutorService worker = Executors.newSingleThreadExecutor();
    try {
      list.forEachWhile(
          utterance -> {
            ahead.jobs.add(
                new Job<>(
                    utterance,
                    CompletableFuture.supplyAsync(() -> prepare.apply(utterance), worker)));
            return ahead.finishAllBut(DEPTH);
          });
      ahead.finishAllBut(0);
    } finally {
      ahead.jobs.forEach(job -> job.prepared().cancel(false));
      CompletableFuture.runAsync(worker::shutdown, worker).join();
    }
  }

  private boolean finishAllBut(int left) {
    while (wanted && jobs.size() > left) {
      Job<T> job = jobs.remove();
      wanted = action.test(job.utterance(), resultOf(job));
    }
    return wanted;
  }

  private T resultOf(Job<T> job) {
    try {
      return job.prepared().join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
