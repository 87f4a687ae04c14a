package org.wafercal.ui.training;

/**
 * What a student hands in. It holds no mark and no answer, since the seed gives both.
 *
 * @param line the one that is blamed, or empty
 */
record Diagnosis(String student, int seed, Fault fault, String line, String evidence) {
    Exercise.Mark mark() {
        return Exercise.of(seed).mark(fault, line);
    }
}
