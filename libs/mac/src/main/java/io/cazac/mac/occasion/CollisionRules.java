package io.cazac.mac.occasion;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.config.CqiConfig;
import io.cazac.mac.config.UeConfig;
import io.cazac.phy.pucch.Payload;
import io.cazac.phy.pucch.PucchChannel;
import io.cazac.phy.pucch.PucchFormat;
import io.cazac.phy.pucch.PucchResources;
import io.cazac.phy.srs.SrsCellConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What a UE sends when several things are due at once (TS 36.213 7.2.2, 7.3, 8.2, 10.1.1). Any thread may use an instance. */
public final class CollisionRules {
    private final CellConfig cell;
    private final ChannelCache acks;
    private final ChannelCache requests;
    private final ChannelCache reports;

    public CollisionRules(CellConfig cell) {
        this.cell = cell;
        PucchResources resources = cell.resources();
        this.acks = new ChannelCache(resources::ack);
        this.requests = new ChannelCache(resources::sr);
        this.reports = new ChannelCache(resources::report);
    }

    /** What the UE sends, given what the base station cannot know. For a missed grant, see {@link UeOccasion#withoutPusch}. */
    public Transmission resolve(UeOccasion occasion, boolean heardAssignment, boolean wantsSr) {
        AckCodebook feedback = occasion.feedback();
        int ackBits = feedback != null && heardAssignment && !occasion.pusch() ? feedback.signalBits() : 0;
        Transmission.Resource resource = choose(occasion, ackBits > 0, wantsSr && occasion.sr());
        boolean silent = resource == Transmission.Resource.NONE;
        boolean shortened = !silent
                && shortens(occasion.tti())
                && channel(occasion, resource).layout().hasShortenedForm();
        return new Transmission(resource, ackBits, shortened, occasion.srs() != null && (silent || shortened));
    }

    /** Everything that the UE may have sent, each once: what a receiver has to tell apart. */
    public List<Transmission> candidates(UeOccasion occasion) {
        List<Transmission> candidates = new ArrayList<>(4);
        addCandidates(occasion, candidates);
        if (occasion.grant() != null) {
            addCandidates(occasion.withoutPusch(), candidates);
        }
        return candidates;
    }

    private void addCandidates(UeOccasion occasion, List<Transmission> candidates) {
        for (int unknowns = 0; unknowns < 4; unknowns++) {
            boolean missedAssignment = (unknowns & 1) != 0;
            boolean wantsSr = (unknowns & 2) != 0;
            if ((!missedAssignment || occasion.feedback() != null) && (!wantsSr || occasion.sr())) {
                Transmission candidate = resolve(occasion, !missedAssignment, wantsSr);
                if (!candidates.contains(candidate)) {
                    candidates.add(candidate);
                }
            }
        }
    }

    /** Whether a transmission without the ACK that was due is the same signal as one with NACKs. */
    public boolean readsAsNack(UeOccasion occasion, Transmission sent) {
        return occasion.feedback() != null
                && sent.ackBits() == 0
                && sent.resource() != Transmission.Resource.NONE
                && resolve(occasion.withoutPusch(), true, sent.resource() == Transmission.Resource.SR)
                                .resource()
                        == sent.resource();
    }

    /** The signal of a transmission that uses a PUCCH resource. The UE's last reported rank sizes a CQI. */
    public PucchFormat format(UeOccasion occasion, Transmission sent, int rank) {
        int reportBits = sent.resource() == Transmission.Resource.REPORT
                ? reportLayout(occasion, rank).bits()
                : 0;
        return new PucchFormat(
                channel(occasion, sent.resource()), occasion.rnti(), reportBits, sent.ackBits(), sent.shortened());
    }

    /** The payload of the report that is due. */
    public ReportLayout reportLayout(UeOccasion occasion, int rank) {
        int ports = cell.downlink().antennaPorts();
        return occasion.report() == ReportKind.RI
                ? ReportLayout.rank(ports)
                : ReportLayout.wideband(occasion.ue(), ports, rank);
    }

    /** The channel of a resource that this occasion has. */
    public PucchChannel channel(UeOccasion occasion, Transmission.Resource resource) {
        UeConfig ue = occasion.ue();
        return switch (resource) {
            case ACK -> acks.at(Objects.requireNonNull(occasion.feedback()).resourceIndex(cell));
            case SR -> requests.at(Objects.requireNonNull(ue.sr()).resourceIndex());
            case REPORT -> reports.at(Objects.requireNonNull(ue.cqi()).resourceIndex());
            case NONE -> throw new IllegalArgumentException("silence has no channel");
        };
    }

    /** Whether every UE shortens formats 1, 1a and 1b in this subframe. */
    public boolean shortens(long tti) {
        SrsCellConfig srs = cell.srs();
        return srs != null && srs.simultaneousAck() && srs.isSrsSubframe(tti);
    }

    private Transmission.Resource choose(UeOccasion occasion, boolean acknowledges, boolean requests) {
        if (occasion.pusch()) {
            return Transmission.Resource.NONE;
        }
        if (requests && (!acknowledges || srCarriesAck(occasion))) {
            return Transmission.Resource.SR;
        }
        CqiConfig cqi = occasion.ue().cqi();
        if (occasion.report() != null && cqi != null && (!acknowledges || cqi.simultaneousAck())) {
            return Transmission.Resource.REPORT;
        }
        return acknowledges ? Transmission.Resource.ACK : Transmission.Resource.NONE;
    }

    /** An on-off SR has no pilots to carry an ACK, so the ACK wins and the SR waits. */
    private boolean srCarriesAck(UeOccasion occasion) {
        return !(channel(occasion, Transmission.Resource.SR).layout().payload() instanceof Payload.OnOff);
    }
}
