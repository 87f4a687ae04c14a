package org.wafercal.workflow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;

/** Works through a list on all cores, with only a few results in memory at a time. */
final class InOrder {
    private InOrder() {}

    /**
     * Hands each result to the consumer, on this thread and in the list's order, until {@code stop} says so or this
     * thread is interrupted. The first failure in that order ends it.
     */
    static <T, R> void map(List<T> items, Function<T, R> work, Consumer<R> consumer, BooleanSupplier stop) {
        int cores = Runtime.getRuntime().availableProcessors();
        ExecutorService threads = Executors.newFixedThreadPool(cores);
        Deque<Future<R>> ahead = new ArrayDeque<>();
        Iterator<T> rest = items.iterator();
        try {
            while ((rest.hasNext() || !ahead.isEmpty()) && !stop.getAsBoolean()) {
                // Twice the cores keeps them all busy while the consumer writes.
                while (rest.hasNext() && ahead.size() < 2 * cores) {
                    T item = rest.next();
                    ahead.add(threads.submit(() -> work.apply(item)));
                }
                consumer.accept(ahead.remove().get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } finally {
            threads.shutdownNow();
        }
    }
}
