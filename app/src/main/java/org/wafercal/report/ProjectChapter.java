package org.wafercal.report;

import java.util.List;
import org.wafercal.io.InputFiles;
import org.wafercal.io.ProjectFile;
import org.wafercal.io.TouchstoneFile;

/** What a project holds, its notes, and the check of the whole file. */
record ProjectChapter(ProjectFile project, AuditText audit) implements Chapter {

    @Override
    public String title() {
        return "The project";
    }

    @Override
    public List<Verdict> verdicts() {
        return List.of(audit.verdict("Verification of the file"));
    }

    @Override
    public boolean isSimulated() {
        return project.items().stream()
                .filter(part -> part.type().equals("measurement"))
                .anyMatch(part ->
                        TouchstoneFile.parse(part.bytes(), part.fileName()).isSimulated());
    }

    @Override
    public void write(PageFlow flow) {
        flow.section("Notes of the project");
        flow.paragraph(project.notes().isBlank() ? "It has none." : project.notes());
        flow.section("Contents");
        TextTable table = new TextTable(14, 24, 62).header("Kind", "Name", "SHA-256");
        project.items().forEach(part -> table.file(part.type(), part.name(), InputFiles.sha256(part.bytes())));
        table.write(flow);
        audit.write(flow);
    }
}
