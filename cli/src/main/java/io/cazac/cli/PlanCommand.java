package io.cazac.cli;

import io.cazac.capture.BadInputException;
import io.cazac.capture.CellFile;
import io.cazac.cli.run.WarningLog;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CellTimeline;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.config.UeSpan;
import io.cazac.mac.internal.UeStay;
import io.cazac.mac.plan.LayoutChoice;
import io.cazac.mac.plan.Planner;
import io.cazac.mac.plan.RbMap;
import io.cazac.mac.plan.UeRequest;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.prach.PrachConfig;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cazac plan}. */
@Command(
        name = "plan",
        description = {
            "Gives UEs their SR, report and sounding resources, and writes a cell.yaml.",
            "Prints a map of the RBs and the overhead, or what would make the load fit."
        },
        footer = {
            "  cazac plan --cell-id 1 --bandwidth 50 --ues 420 --sr-period 10 --cqi-period 40 --srs-period 80 --out cell.yaml",
            "  cazac plan --cell-id 1 --bandwidth 25 --ues 60 --sr-period 10 --cqi-period 20 --fast 12 \\",
            "      --layout sr-spread-7,sr-spread-6-repeat --out cell.yaml",
            "  cazac plan --cell-id 1 --bandwidth 25 --ues-of ues.yaml --sr-period 10 --cqi-period 20 --out cell.yaml"
        })
final class PlanCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--cell-id", paramLabel = "ID", required = true, description = "physCellId, 0 to 503.")
    private int cellId;

    @Option(names = "--bandwidth", paramLabel = "RB", required = true, description = "RBs, in both directions.")
    private int bandwidthRbs;

    @Option(names = "--ues", paramLabel = "N", description = "How many UEs, all there for good.")
    private @Nullable Integer ueCount;

    @Option(
            names = "--ues-of",
            paramLabel = "FILE",
            description = "In place of --ues: the UEs of a cell.yaml, with their from, until and transmissionMode.")
    private @Nullable Path uesFile;

    @Option(names = "--sr-period", paramLabel = "MS", required = true, description = "0 for no SRs.")
    private int srPeriodMs;

    @Option(names = "--cqi-period", paramLabel = "MS", required = true, description = "0 for no reports.")
    private int cqiPeriodMs;

    @Option(names = "--srs-period", paramLabel = "MS", description = "Default: no sounding.")
    private int srsPeriodMs;

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "The cell.yaml to write.")
    private Path out;

    @Option(
            names = "--spacing",
            paramLabel = "SHIFTS",
            description = "Cyclic shifts between UEs, 1 to 3. Default: ${DEFAULT-VALUE}.")
    private int spacing = Planner.DEFAULT_SPACING;

    @Option(
            names = "--layout",
            paramLabel = "NAME",
            split = ",",
            completionCandidates = LayoutNames.class,
            description = "The patents' structures to use in place of LTE's: ${COMPLETION-CANDIDATES}.")
    private List<String> layouts = List.of();

    @Option(
            names = "--layouts-of",
            paramLabel = "FILE",
            description = "Take the layouts, their settings and the prefix from a cell.yaml.")
    private @Nullable Path modelFile;

    @Option(names = "--extended-prefix", description = "Six symbols a slot. A layout that needs it turns it on.")
    private boolean extendedPrefix;

    @Option(names = "--fast", paramLabel = "N", description = "The first N UEs move fast.")
    private int fastCount;

    @Option(names = "--weak", paramLabel = "N", description = "The last N UEs lack the power to sound the whole band.")
    private int weakCount;

    @Option(names = "--persistent-rbs", paramLabel = "N", description = "RBs at each edge that SRS leaves to data.")
    private int persistentEdgeRbs;

    @Option(names = "--transmission-mode", paramLabel = "TM", description = "1 to 7. Default: ${DEFAULT-VALUE}.")
    private int transmissionMode = 1;

    @Option(
            names = "--antenna-ports",
            paramLabel = "N",
            description = "Downlink ports: 1, 2 or 4. Default: as in --ues-of, or 1 in modes 1 and 7, else 2.")
    private @Nullable Integer antennaPorts;

    @Option(names = "--cfi", paramLabel = "N", description = "Downlink control symbols. Default: ${DEFAULT-VALUE}.")
    private int cfi = 3;

    @Option(names = "--first-rnti", paramLabel = "RNTI", description = "Default: ${DEFAULT-VALUE}.")
    private int firstRnti = 70;

    @Override
    public void run() {
        Flags.within("--cell-id", cellId, 0, 503);
        Flags.within("--bandwidth", bandwidthRbs, 6, Carrier.MAX_BANDWIDTH_RBS);
        Flags.within("--spacing", spacing, 1, 3);
        if (modelFile != null && !layouts.isEmpty()) {
            throw new BadInputException("--layout and --layouts-of both choose the layouts; give one of them");
        }
        CellTimeline timeline = Flags.checked(this::plan);
        WarningLog warnings = new WarningLog(spec.commandLine().getErr());
        timeline.warnings().forEach(warnings::warn);
        if (prachMeetsPucch(timeline)) {
            warnings.warn("prach-FreqOffset puts the PRACH on the planned PUCCH, which takes "
                    + timeline.controlEdgeRbs() + " RBs at each edge");
        }
        CellFile.write(timeline, out);
        PrintWriter console = spec.commandLine().getOut();
        new RbMap(timeline, persistentEdgeRbs).lines().forEach(console::println);
        int planned = UeStay.allOf(timeline).size();
        console.format(Locale.ROOT, "The plan for %,d %s is in %s%n", planned, planned == 1 ? "UE" : "UEs", out);
    }

    private CellTimeline plan() {
        if (ueCount != null && uesFile == null) {
            return planFor(ueCount);
        }
        if (uesFile != null && ueCount == null) {
            return planFor(uesFile);
        }
        throw new BadInputException("give the UEs by one of --ues and --ues-of");
    }

    private CellTimeline planFor(int count) {
        Flags.within("--first-rnti", firstRnti, 1, UeConfig.MAX_RNTI);
        Flags.within("--ues", count, 0, Math.min(CellConfig.MAX_UES, UeConfig.MAX_RNTI - firstRnti + 1));
        List<Integer> rntis =
                IntStream.range(firstRnti, firstRnti + count).boxed().toList();
        IntFunction<UeRequest> requestOf = requests(rntis);
        CellConfig template = template(transmissionMode == 1 || transmissionMode == 7 ? 1 : 2);
        return CellTimeline.of(new Planner(template, persistentEdgeRbs)
                .plan(rntis.stream().map(requestOf::apply).toList()));
    }

    private CellTimeline planFor(Path file) {
        for (String flag : List.of("--first-rnti", "--transmission-mode")) {
            if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
                throw new BadInputException(flag + " goes with --ues; the entries of --ues-of have their own");
            }
        }
        CellTimeline ues = CellFile.readTimeline(file, unheeded -> {});
        IntFunction<UeRequest> requestOf =
                requests(ues.spans().stream().map(UeSpan::rnti).distinct().toList());
        CellConfig given = ues.common();
        CellConfig template =
                template(given.downlink().antennaPorts()).withSharedChannels(given.pusch(), given.prach());
        return new Planner(template, persistentEdgeRbs).planOverTime(ues, ue -> requestOf.apply(ue.rnti()));
    }

    private CellConfig template(int defaultPorts) {
        int ports = antennaPorts != null ? antennaPorts : defaultPorts;
        Downlink usual = Downlink.of(ports, bandwidthRbs);
        CellConfig model = modelFile == null
                ? null
                : CellFile.readTimeline(modelFile, unheeded -> {}).common();
        LayoutChoice choice = model == null ? LayoutChoice.named(layouts) : LayoutChoice.of(model);
        CyclicPrefix prefix = model == null ? choice.prefix() : model.carrier().prefix();
        CellConfig template = choice.applyTo(Planner.template(
                Carrier.of(cellId, bandwidthRbs, extendedPrefix ? CyclicPrefix.EXTENDED : prefix),
                new Downlink(ports, cfi, usual.phich(), bandwidthRbs),
                spacing));
        return model == null || uesFile != null ? template : template.withSharedChannels(model.pusch(), model.prach());
    }

    /** Returns the request of each of these RNTIs, which are in rising order. */
    private IntFunction<UeRequest> requests(List<Integer> rntis) {
        Flags.within("--fast", fastCount, 0, rntis.size());
        Flags.within("--weak", weakCount, 0, rntis.size());
        var usual = new UeRequest(firstRnti, transmissionMode, srPeriodMs, cqiPeriodMs, srsPeriodMs, false, false);
        return rnti -> {
            int place = Collections.binarySearch(rntis, rnti);
            return usual.withRnti(rnti).withTraits(place < fastCount, place >= rntis.size() - weakCount);
        };
    }

    private boolean prachMeetsPucch(CellTimeline timeline) {
        PrachConfig prach = timeline.common().prach();
        return prach != null
                && Math.min(prach.firstRb(), bandwidthRbs - prach.firstRb() - PrachConfig.RB_COUNT)
                        < timeline.controlEdgeRbs();
    }

    /** Lists the names in the help and for the shell's completion. */
    static final class LayoutNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return LayoutChoice.names().iterator();
        }
    }
}
