package io.cazac.schemas;

import io.cazac.mac.allocate.Decisions;
import io.cazac.mac.allocate.UeEvents;
import io.cazac.mac.diagnostic.Diagnostic;
import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.prach.SubframePrach;
import io.cazac.mac.pusch.SubframePusch;
import io.cazac.mac.pusch.SubframeSoftBits;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.schemas.Topic.Kind;
import java.util.List;
import java.util.Optional;

/** Every topic. Each is keyed by {@link RunKey}. */
public final class Topics {
    public static final Topic<IqFrame> IQ =
            new Topic<>("iq", Kind.FRAMES, new IqCodec(), IqFrame::tti, IqFrame::antenna);
    public static final Topic<GridFrame> GRID =
            new Topic<>("grid", Kind.FRAMES, new GridCodec(), GridFrame::tti, GridFrame::antenna);
    public static final Topic<PlanEvent> PLAN =
            new Topic<>("plan", Kind.EVERY_SUBFRAME, new PlanCodec(), PlanEvent::tti);
    public static final Topic<SubframeUci> UCI =
            new Topic<>("uci", Kind.EVERY_SUBFRAME, new UciCodec(), SubframeUci::tti);
    public static final Topic<SubframeHarq> HARQ =
            new Topic<>("harq", Kind.EVERY_SUBFRAME, new HarqCodec(), SubframeHarq::tti);
    public static final Topic<SubframeSoftBits> SOFT_BITS =
            new Topic<>("soft-bits", Kind.FRAMES, new SoftBitsCodec(), SubframeSoftBits::tti);
    public static final Topic<SubframePusch> PUSCH =
            new Topic<>("pusch", Kind.OCCASIONAL, new PuschCodec(), SubframePusch::tti);
    public static final Topic<SubframePrach> PRACH =
            new Topic<>("prach", Kind.OCCASIONAL, new PrachCodec(), SubframePrach::tti);
    public static final Topic<UeEvents> UE_EVENTS =
            new Topic<>("ue-events", Kind.OCCASIONAL, new UeEventsCodec(), UeEvents::tti);
    public static final Topic<Decisions> DECISIONS =
            new Topic<>("decisions", Kind.EVERY_SUBFRAME, new DecisionsCodec(), Decisions::heardTti);
    public static final Topic<Diagnostic> DIAGNOSTICS =
            new Topic<>("diagnostics", Kind.OCCASIONAL, new DiagnosticCodec(), Diagnostic::tti);

    /** The topics that have a schema. */
    public static final List<Topic<?>> ALL =
            List.of(IQ, GRID, PLAN, UCI, HARQ, UE_EVENTS, DECISIONS, DIAGNOSTICS, SOFT_BITS, PUSCH, PRACH);

    /** The topic of records that could not be used. They keep their key and value, and headers give the cause. */
    public static final String DEAD_LETTERS = "dead-letters";

    private Topics() {}

    public static Optional<Topic<?>> named(String name) {
        return ALL.stream().filter(topic -> topic.name().equals(name)).findFirst();
    }
}
