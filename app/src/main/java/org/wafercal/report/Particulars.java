package org.wafercal.report;

import java.time.LocalDate;

/** What only the person who writes a report knows. Any of the texts may be blank. */
public record Particulars(
        String identifier, String laboratory, String operator, String conditions, String notes, LocalDate date) {}
