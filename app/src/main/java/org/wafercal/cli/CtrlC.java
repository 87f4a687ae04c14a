package org.wafercal.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Lets a job end in order when the user presses Ctrl+C. */
final class CtrlC {
    /** Ample for printing how the job ended. It runs out only where another program has called the command. */
    private static final long REPORT_SECONDS = 5;

    private static final CountDownLatch REPORTED = new CountDownLatch(1);

    private CtrlC() {}

    /** Runs a job so that Ctrl+C interrupts it, and Java ends only once the job has. */
    static <T> T interrupts(Supplier<T> job) {
        Thread worker = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        Thread hook = new Thread(() -> cancel(worker, ended));
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return job.get();
        } finally {
            ended.countDown();
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException shuttingDown) {
                // The hook is running, and ends by itself.
            }
        }
    }

    /** The process has printed everything, and may end. */
    static void reported() {
        REPORTED.countDown();
    }

    private static void cancel(Thread worker, CountDownLatch ended) {
        worker.interrupt();
        try {
            ended.await();
            // The worker has yet to say how the job ended, and cannot end by itself once Java is shutting down.
            REPORTED.await(REPORT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
