package io.cazac.phy.layout;

import static io.cazac.phy.layout.AckLayout.PILOT_COVERS;

import io.cazac.phy.Carrier;
import io.cazac.phy.CyclicPrefix;
import io.cazac.phy.internal.Ranges;
import io.cazac.phy.layout.Mesh.Use;
import io.cazac.phy.pucch.LteLayouts;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchConfig;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.pucch.SlotCode;
import io.cazac.phy.pucch.SlotLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The map from resource indices to channels in a cell with {@link Layouts}. What they leave alone is LTE's, moved inward. */
final class LayoutResources implements PucchResources {
    static final int SHIFTS = Carrier.SUBCARRIERS_PER_RB;

    private static final int MAX_ACK_INDEX = 4095;

    private final Layouts layouts;
    private final PucchConfig config;
    private final PucchResources lte;
    private final SlotLayout reportLayout;
    private final Mesh mesh;
    private final List<PucchChannel> onOffSrs = new ArrayList<>();
    private final int slowSrCount;
    private final int firstAckRbIndex;

    LayoutResources(Layouts layouts, CyclicPrefix prefix, PucchConfig config) {
        this.layouts = layouts;
        this.config = config;
        AckRbs ack = layouts.ack();
        if (ack != null) {
            Layouts.checkPrefix(ack.layout(), ack.layout().prefix(), prefix);
        }
        CqiLayout cqi = layouts.cqi();
        if (cqi != null) {
            Layouts.checkPrefix(cqi, cqi.prefix(), prefix);
        }
        lte = PucchResources.lte(prefix, config);
        reportLayout = cqi == null ? LteLayouts.format2(prefix) : cqi.slotLayout();
        mesh = layouts.mixed() == null ? Mesh.NONE : Mesh.of(layouts.mixed(), ack, prefix);
        int rbIndex = config.reportRbs() + (layouts.mixed() != null || config.mixedShifts() > 0 ? 1 : 0);
        if (layouts.sr() != null) {
            onOffSrs.addAll(layouts.sr().channels(prefix, config.deltaShift(), rbIndex));
            rbIndex += layouts.sr().rbCount();
        }
        slowSrCount = onOffSrs.size();
        if (layouts.fastSr() != null) {
            onOffSrs.addAll(layouts.fastSr().channels(prefix, config.deltaShift(), rbIndex));
            rbIndex += layouts.fastSr().rbCount();
        }
        firstAckRbIndex = rbIndex;
    }

    /** Also answers for a barred resource, with what a UE that is sent there anyway would use. */
    @Override
    public PucchChannel ack(int index) {
        Ranges.check("the format 1 resource index", index, 0, MAX_ACK_INDEX);
        int beyondMesh = index - mesh.places().size();
        if (beyondMesh < 0) {
            SlotCode code = mesh.places().get(index).code();
            return new PucchChannel(mesh.ackLayout(), config.reportRbs(), code, code);
        }
        return layouts.ack() == null ? lteAck(beyondMesh) : patentAck(layouts.ack(), beyondMesh);
    }

    @Override
    public boolean allowsAck(int index) {
        return use(index) == Use.ACK_OR_SR;
    }

    @Override
    public PucchChannel sr(int index) {
        if (layouts.hasOnOffSr()) {
            return onOffSrs.get(Ranges.check("sr-PUCCH-ResourceIndex", index, 0, onOffSrs.size() - 1));
        }
        if (use(index) == Use.NOTHING) {
            throw new IllegalArgumentException("sr-PUCCH-ResourceIndex is " + index + "; allowed: any but "
                    + meshIndices(Use.NOTHING) + ", which layouts.mixed bars");
        }
        return ack(index);
    }

    @Override
    public List<Integer> srIndices(boolean fast) {
        if (!layouts.hasOnOffSr()) {
            return IntStream.range(
                            0, Math.max(config.firstDynamicAck(), mesh.places().size()))
                    .filter(index -> use(index) == Use.SR || (index < config.firstDynamicAck() && allowsAck(index)))
                    .boxed()
                    .toList();
        }
        boolean apart = layouts.sr() != null && layouts.fastSr() != null;
        return IntStream.range(apart && fast ? slowSrCount : 0, apart && !fast ? slowSrCount : onOffSrs.size())
                .boxed()
                .toList();
    }

    @Override
    public int reportCount() {
        return config.mixedShifts() > 0
                ? lte.reportCount()
                : reportsInOwnRbs() + mesh.reportShifts().size();
    }

    @Override
    public PucchChannel report(int index) {
        if (reportCount() == 0) {
            throw new IllegalArgumentException("cqi-PUCCH-ResourceIndex is " + index
                    + "; allowed: none, while nRB-CQI is 0 and no mixed RB carries reports");
        }
        Ranges.check("cqi-PUCCH-ResourceIndex", index, 0, reportCount() - 1);
        if (index >= reportsInOwnRbs() && layouts.mixed() != null) {
            SlotCode code = SlotCode.ofShift(mesh.reportShifts().get(index - reportsInOwnRbs()));
            return new PucchChannel(reportLayout, config.reportRbs(), code, code);
        }
        if (layouts.cqi() == null) {
            return lte.report(index);
        }
        // As in LTE, the odd slot mirrors the shifts, so that no UE has the same neighbour's echo twice.
        int shift = index % shiftsInUse() * config.deltaShift();
        return new PucchChannel(
                reportLayout, index / shiftsInUse(), SlotCode.ofShift(shift), SlotCode.ofShift(SHIFTS - 1 - shift));
    }

    private PucchChannel lteAck(int index) {
        PucchChannel channel = lte.ack(index);
        int firstInLte = config.reportRbs() + (config.mixedShifts() > 0 ? 1 : 0);
        return channel.rbIndex() < firstInLte
                ? channel
                : new PucchChannel(
                        channel.layout(),
                        channel.rbIndex() - firstInLte + firstAckRbIndex,
                        channel.even(),
                        channel.odd());
    }

    /** The odd slot takes LTE's permutation of the RB's channels (TS 36.211 5.4.1), which gives each new neighbours. */
    private PucchChannel patentAck(AckRbs ack, int index) {
        int columns = shiftsInUse();
        int perRb = PILOT_COVERS * columns;
        int even = index % perRb;
        int odd = PILOT_COVERS * (even + 1) % (perRb + 1) - 1;
        return new PucchChannel(
                ack.layout().slotLayout(),
                firstAckRbIndex + index / perRb,
                ack.code(even / columns, even % columns, config.deltaShift()),
                ack.code(odd / columns, odd % columns, config.deltaShift()));
    }

    private int shiftsInUse() {
        return SHIFTS / config.deltaShift();
    }

    private int reportsInOwnRbs() {
        return config.reportRbs() * (layouts.cqi() == null ? SHIFTS : shiftsInUse());
    }

    private Use use(int index) {
        return index >= 0 && index < mesh.places().size()
                ? mesh.places().get(index).use()
                : Use.ACK_OR_SR;
    }

    private List<Integer> meshIndices(Use use) {
        return IntStream.range(0, mesh.places().size())
                .filter(index -> use(index) == use)
                .boxed()
                .toList();
    }
}
