package org.wafercal.report;

import java.util.List;

/** A numbered part of a report. It is worked out when it is made, so that the first page can sum it up. */
interface Chapter {
    String title();

    List<Verdict> verdicts();

    boolean isSimulated();

    void write(PageFlow flow);
}
