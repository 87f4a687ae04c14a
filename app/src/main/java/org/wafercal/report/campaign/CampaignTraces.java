package org.wafercal.report.campaign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.chart.SParameter;
import org.wafercal.chart.Trace;
import org.wafercal.chart.paint.Theme;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.support.Numbers;

/** One quantity of every device of a campaign, overlaid. Devices share the legend's few entries, however many they are. */
public record CampaignTraces(Campaign campaign, SParameter parameter, SpotValue.Format format) {
    private static final int ORDINARY = 0;
    private static final int SUSPECT = 1;
    private static final int CHOSEN = 2;

    public String quantity() {
        return format.title(parameter);
    }

    /** The devices that are not left out, with the suspect ones on top, and then the mean and the limits. */
    public List<Trace> all() {
        List<Trace> traces = new ArrayList<>();
        campaign.rows().stream()
                .filter(row -> row.verdict().isPresent())
                .sorted(Comparator.comparing(Campaign.Row::suspect))
                .forEach(row -> network(row)
                        .map(network -> trace(row.device().name(), row.suspect() ? SUSPECT : ORDINARY, network)
                                .among(row.suspect() ? "Outliers and failures" : "Devices")
                                .styled(Trace.Style.THIN))
                        .ifPresent(traces::add));
        mean().ifPresent(traces::add);
        for (Campaign.Column column : campaign.columns()) {
            SpotValue spot = column.spot();
            if (spot.parameter() == parameter && spot.format() == format) {
                DoubleStream.of(spot.lower(), spot.upper())
                        .filter(Double::isFinite)
                        .forEach(limit -> traces.add(new Trace(
                                        (limit == spot.lower() ? "Lower limit at " : "Upper limit at ")
                                                + Numbers.frequency(spot.hertz()),
                                        Theme.TEXT_COLOUR,
                                        i -> spot.near(limit, 0))
                                .among("Limits")
                                .on(FrequencyGrid.of(spot.hertz()))
                                .styled(Trace.Style.POINTS)));
            }
        }
        return traces;
    }

    /** One device under its own name. */
    public Optional<Trace> of(Campaign.Row row) {
        return network(row)
                .map(network -> trace(row.device().name() + " (selected)", CHOSEN, network)
                        .among(row.device().name())
                        .styled(Trace.Style.SOLID));
    }

    private Optional<Trace> mean() {
        List<Network> counted = campaign.rows().stream()
                .filter(Campaign.Row::counts)
                .flatMap(row -> network(row).stream())
                .toList();
        if (counted.size() < 2) {
            return Optional.empty();
        }
        // One calibration has given all of them its grid.
        FrequencyGrid grid = counted.get(0).grid();
        double[] mean = IntStream.range(0, grid.size())
                .mapToDouble(i -> mean(counted.stream().map(network -> parameter.of(network.s(i)))))
                .toArray();
        return Optional.of(
                new Trace("Mean", Theme.TEXT_COLOUR, i -> mean[i]).on(grid).styled(Trace.Style.DASHED));
    }

    private double mean(Stream<Complex> values) {
        return format == SpotValue.Format.PHASE
                ? format.of(values.map(value -> Complex.polar(1, value.arg())).reduce(Complex.ZERO, Complex::plus))
                : values.mapToDouble(format::of)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN);
    }

    private Optional<Network> network(Campaign.Row row) {
        return row.device().corrected().map(TouchstoneFile::network).filter(parameter::isIn);
    }

    private Trace trace(String name, int colour, Network network) {
        return new Trace(name, colour, i -> format.of(parameter.of(network.s(i)))).on(network.grid());
    }
}
