package io.cazac.cli;

import io.cazac.capture.BadInputException;
import io.cazac.capture.CellFile;
import io.cazac.cli.run.WarningLog;
import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.Downlink;
import io.cazac.mac.config.UeConfig;
import io.cazac.mac.plan.LayoutChoice;
import io.cazac.mac.plan.Planner;
import io.cazac.mac.plan.RbMap;
import io.cazac.mac.plan.UeRequest;
import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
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
            "      --layout sr-spread-7,sr-spread-6-repeat --out cell.yaml"
        })
final class PlanCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--cell-id", paramLabel = "ID", required = true, description = "physCellId, 0 to 503.")
    private int cellId;

    @Option(names = "--bandwidth", paramLabel = "RB", required = true, description = "RBs, in both directions.")
    private int bandwidthRbs;

    @Option(names = "--ues", paramLabel = "N", required = true, description = "How many UEs.")
    private int ueCount;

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
            description = "Downlink ports: 1, 2 or 4. Default: 1 in transmission modes 1 and 7, else 2.")
    private @Nullable Integer antennaPorts;

    @Option(names = "--cfi", paramLabel = "N", description = "Downlink control symbols. Default: ${DEFAULT-VALUE}.")
    private int cfi = 3;

    @Option(names = "--first-rnti", paramLabel = "RNTI", description = "Default: ${DEFAULT-VALUE}.")
    private int firstRnti = 70;

    @Override
    public void run() {
        Flags.within("--cell-id", cellId, 0, 503);
        Flags.within("--bandwidth", bandwidthRbs, 6, 110);
        Flags.within("--first-rnti", firstRnti, 1, UeConfig.MAX_RNTI);
        Flags.within("--ues", ueCount, 0, Math.min(CellConfig.MAX_UES, UeConfig.MAX_RNTI - firstRnti + 1));
        Flags.within("--fast", fastCount, 0, ueCount);
        Flags.within("--weak", weakCount, 0, ueCount);
        Flags.within("--spacing", spacing, 1, 3);
        if (modelFile != null && !layouts.isEmpty()) {
            throw new BadInputException("--layout and --layouts-of both choose the layouts; give one of them");
        }
        CellConfig cell = Flags.checked(() -> new Planner(template(), persistentEdgeRbs).plan(requests()));
        cell.warnings().forEach(new WarningLog(spec.commandLine().getErr())::warn);
        CellFile.write(cell, out);
        PrintWriter console = spec.commandLine().getOut();
        new RbMap(cell, persistentEdgeRbs).lines().forEach(console::println);
        console.format(Locale.ROOT, "The plan for %,d %s is in %s%n", ueCount, ueCount == 1 ? "UE" : "UEs", out);
    }

    private CellConfig template() {
        int ports = antennaPorts != null ? antennaPorts : transmissionMode == 1 || transmissionMode == 7 ? 1 : 2;
        Downlink usual = Downlink.of(ports, bandwidthRbs);
        CellConfig model = modelFile == null ? null : CellFile.read(modelFile, unheeded -> {});
        LayoutChoice choice = model == null ? LayoutChoice.named(layouts) : LayoutChoice.of(model);
        CyclicPrefix prefix = model == null ? choice.prefix() : model.carrier().prefix();
        return choice.applyTo(Planner.template(
                Carrier.of(cellId, bandwidthRbs, extendedPrefix ? CyclicPrefix.EXTENDED : prefix),
                new Downlink(ports, cfi, usual.phich(), bandwidthRbs),
                spacing));
    }

    private List<UeRequest> requests() {
        var first = new UeRequest(firstRnti, transmissionMode, srPeriodMs, cqiPeriodMs, srsPeriodMs, false, false);
        return IntStream.range(0, ueCount)
                .mapToObj(i -> first.withRnti(firstRnti + i).withTraits(i < fastCount, i >= ueCount - weakCount))
                .toList();
    }

    /** Lists the names in the help and for the shell's completion. */
    static final class LayoutNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return LayoutChoice.names().iterator();
        }
    }
}
