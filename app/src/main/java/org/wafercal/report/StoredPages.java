package org.wafercal.report;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.ProjectFile;
import org.wafercal.kit.shared.Maps;
import org.wafercal.report.budget.Uncertainties;
import org.wafercal.report.campaign.DeviceResult;
import org.wafercal.report.campaign.StoredCampaign;
import org.wafercal.report.checks.StoredChecks;
import org.wafercal.report.device.StoredDevice;

/** The checks, campaigns and devices that a project's pages hold, whether those are open tabs or are kept in its tree. */
public record StoredPages(List<ProjectFile.Page> pages) {
    private static final List<String> KINDS =
            List.of(StoredChecks.CALIBRATION, StoredChecks.WIZARD, StoredCampaign.KIND, StoredDevice.KIND);

    private static final Set<String> DEVICE_SETTINGS = Set.of(
            StoredDevice.METHOD,
            StoredDevice.PORT,
            StoredDevice.TRACE,
            StoredDevice.WHAT,
            StoredDevice.FROM,
            StoredDevice.TO,
            StoredDevice.BRANCH,
            StoredDevice.AT);

    /** Whether a page of this kind may hold any. */
    public static boolean covers(String kind) {
        return KINDS.contains(kind);
    }

    static StoredPages of(ProjectFile project) {
        return new StoredPages(Stream.concat(project.comparisons().stream(), project.pages().stream())
                .toList());
    }

    /** Those made with a calibration. A reopened wizard may give the same terms under another hash. */
    StoredPages madeWith(Named<CalibrationFile> subject) {
        return new StoredPages(withResults()
                .filter(page -> Optional.ofNullable(page.items().get(StoredChecks.CALIBRATION))
                                .filter(part -> isSame(part, subject))
                                .isPresent()
                        || (StoredDevice.isIn(page) && DeviceResult.isMadeWith(page, subject.value())))
                .toList());
    }

    /**
     * A page that is both kept and open is reported once.
     *
     * @param reported the calibrations that have chapters of their own
     */
    List<Chapter> chapters(List<Named<CalibrationFile>> reported, Uncertainties uncertainties) {
        Predicate<ProjectFile.Part> hasChapter = part -> reported.stream()
                .anyMatch(named -> isSame(part, named)
                        && part.calibration()
                                .recipe()
                                .settings()
                                .equals(named.value().recipe().settings()));
        return distinct().stream()
                .flatMap(page -> StoredDevice.isIn(page)
                        ? Stream.of(DeviceFiguresChapter.stored(page))
                        : StoredCampaign.isIn(page)
                                ? Stream.of(CampaignChapter.stored(page, this))
                                : ChecksChapter.stored(new StoredChecks(page), hasChapter, uncertainties).stream())
                .toList();
    }

    /** What its Device pages give to a campaign with this calibration. It is slow. */
    public List<DeviceResult> deviceResults(CalibrationFile calibration) {
        return distinct().stream()
                .filter(StoredDevice::isIn)
                .map(page -> DeviceResult.of(page, calibration))
                .toList();
    }

    /** Each content once, and each Device page under a name of its own. */
    private List<ProjectFile.Page> distinct() {
        Set<Object> seen = new HashSet<>();
        Set<String> names = new HashSet<>();
        List<ProjectFile.Page> distinct = new ArrayList<>();
        for (ProjectFile.Page page :
                withResults().filter(each -> seen.add(content(each))).toList()) {
            String name = page.title();
            for (int n = 2; StoredDevice.isIn(page) && !names.add(name); n++) {
                name = page.title() + " (" + n + ")";
            }
            distinct.add(new ProjectFile.Page(page.kind(), name, page.values(), page.items(), page.files()));
        }
        return distinct;
    }

    private static boolean isSame(ProjectFile.Part part, Named<CalibrationFile> named) {
        return InputFiles.sha256(part.bytes()).equals(named.sha256())
                || part.calibration()
                        .calibration()
                        .points()
                        .equals(named.value().calibration().points());
    }

    private Stream<ProjectFile.Page> withResults() {
        return pages.stream()
                .filter(page -> covers(page.kind())
                        && (StoredDevice.isIn(page) || StoredCampaign.isIn(page) || new StoredChecks(page).exist()));
    }

    private static List<Object> content(ProjectFile.Page page) {
        BiFunction<String, ProjectFile.Part, ByteBuffer> bytes = (key, part) -> ByteBuffer.wrap(part.bytes());
        Object calibration =
                Optional.ofNullable(page.items().get(StoredChecks.CALIBRATION)).map(part -> bytes.apply("", part));
        if (StoredDevice.isIn(page)) {
            // Moving the slider does not make it another device.
            Map<String, String> settings = new HashMap<>(page.values());
            settings.keySet().retainAll(DEVICE_SETTINGS);
            return List.of(settings, Maps.mapValues(page.items(), bytes));
        }
        if (StoredCampaign.isIn(page)) {
            return List.of(calibration, StoredCampaign.own(page.values()), Maps.mapValues(page.files(), bytes));
        }
        StoredChecks checks = new StoredChecks(page);
        List<?> files = checks.fileKeys().stream()
                .map(key -> checks.file(key).map(part -> bytes.apply(key, part)))
                .toList();
        return List.of(calibration, checks.limits(), checks.port(), files, Maps.mapValues(checks.spares(), bytes));
    }
}
