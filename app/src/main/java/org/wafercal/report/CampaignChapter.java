package org.wafercal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.ProjectFile;
import org.wafercal.report.campaign.Campaign;
import org.wafercal.report.campaign.CampaignTable;
import org.wafercal.report.campaign.CampaignTraces;
import org.wafercal.report.campaign.Scatter;
import org.wafercal.report.campaign.StoredCampaign;
import org.wafercal.support.Numbers;

/** A campaign: its devices overlaid and in one table, and why any of them did not pass. */
record CampaignChapter(String title, String calibrationName, Campaign campaign) {
    /** More columns of values than this do not fit across a page, and go into further tables. */
    private static final int COLUMNS = 5;

    /** From a project's page. One that cannot be worked out is still reported, with the reason. */
    static Chapter stored(ProjectFile.Page page, StoredPages others) {
        ProjectFile.Part calibration = Objects.requireNonNull(page.items().get(StoredCampaign.CALIBRATION));
        String title = page.values().getOrDefault(StoredCampaign.TITLE, "Campaign with " + calibration.name());
        try {
            CalibrationFile file = calibration.calibration();
            return new CampaignChapter(
                            title, calibration.name(), StoredCampaign.of(page, file, others.deviceResults(file)))
                    .chapter();
        } catch (InputException e) {
            return Chapter.refused(
                    title, new SummaryLine("Devices", Verdict.INCOMPLETE, "Not reported. " + e.getMessage()));
        }
    }

    Chapter chapter() {
        return new Chapter(title, List.of(verdict()), campaign.findings(), campaign.isSimulated(), true, this::write);
    }

    private SummaryLine verdict() {
        return new SummaryLine("Devices", campaign.verdict(), campaign.tally());
    }

    private void write(PageFlow flow) {
        Calibration calibration = campaign.calibration().calibration();
        TextTable.ofFiles()
                .file("Corrected with", calibrationName, campaign.calibration().sha256())
                .write(flow);
        flow.paragraph(Wording.reference(calibration));
        verdict().write(flow);
        new FindingsText(calibration.findings()).write(flow);
        flow.charts(campaign.columns().stream()
                .map(Campaign.Column::spot)
                .map(spot -> new CampaignTraces(campaign, spot.parameter(), spot.format()))
                .collect(Collectors.toMap(
                        CampaignTraces::quantity, CampaignTraces::all, (first, same) -> first, LinkedHashMap::new))
                .entrySet()
                .stream()
                .filter(each -> !each.getValue().isEmpty())
                .map(each -> Figures.of(each.getKey(), false, each.getValue(), Wording.flagged(calibration))));
        flow.section("Values");
        flow.bullets(campaign.remarks());
        values(flow, 0, campaign.columns().size(), false);
        values(flow, campaign.columns().size(), campaign.titles().size(), true);
        flow.remark(Scatter.RULE + " The standard deviation is that of the devices, and is no uncertainty.");
        List<Campaign.Row> remarked =
                campaign.rows().stream().filter(row -> !row.remarks().isEmpty()).toList();
        if (!remarked.isEmpty()) {
            flow.section("Remarks and findings on devices");
            TextTable table = TextTable.ofFacts();
            remarked.stream()
                    .collect(Collectors.groupingBy(
                            Campaign.Row::remarks,
                            LinkedHashMap::new,
                            Collectors.mapping(row -> row.device().name(), Collectors.toList())))
                    .forEach((remarks, names) -> table.fact(
                            names.size() == campaign.rows().size() ? "Every device" : String.join(", ", names),
                            remarks));
            table.write(flow);
        }
        flow.section("Corrected files");
        TextTable files = new TextTable(38, 62).header("File", "SHA-256");
        campaign.rows().stream()
                .map(Campaign.Row::device)
                .filter(device -> device.corrected().isPresent())
                .map(device -> Map.entry(device.key(), device.sha256()))
                .distinct()
                .forEach(file -> files.row(
                        new TextTable.Cell(file.getKey()), new TextTable.Cell(file.getValue(), TextStyle.HASH)));
        files.write(flow);
    }

    /** The files and the Device pages fill different columns, and so get tables of their own. */
    private void values(PageFlow flow, int from, int to, boolean ofPages) {
        List<Campaign.Row> rows = campaign.rows().stream()
                .filter(row -> row.device().result().isPresent() == ofPages)
                .toList();
        for (int first = from; first < to; first += COLUMNS) {
            values(rows, first, Math.min(first + COLUMNS, to)).write(flow);
        }
    }

    private TextTable values(List<Campaign.Row> rows, int from, int to) {
        List<String> titles = campaign.titles().subList(from, to);
        double[] shares = IntStream.range(0, titles.size() + 2)
                .mapToDouble(n -> n == 0 ? 1.7 : 1)
                .toArray();
        TextTable table = new TextTable(shares)
                .header(Stream.concat(Stream.of("Device", "Verdict"), titles.stream())
                        .toArray(String[]::new));
        for (CampaignTable.Statistic statistic : CampaignTable.Statistic.shownIn(campaign)) {
            table.row(cells(
                    new TextTable.Cell(statistic.title, TextStyle.STRONG),
                    new TextTable.Cell(""),
                    statistic.in(campaign).subList(from, to)));
        }
        for (Campaign.Row row : rows) {
            TextTable.Cell verdict =
                    row.verdict().map(TextTable.Cell::new).orElse(new TextTable.Cell(row.word(), TextStyle.LABEL));
            table.row(cells(
                    new TextTable.Cell(row.device().name()),
                    verdict,
                    row.values().subList(from, to)));
        }
        return table;
    }

    private static TextTable.Cell[] cells(TextTable.Cell name, TextTable.Cell verdict, List<Double> values) {
        return Stream.concat(
                        Stream.of(name, verdict),
                        values.stream().map(value -> new TextTable.Cell(Numbers.reading(value))))
                .toArray(TextTable.Cell[]::new);
    }
}
