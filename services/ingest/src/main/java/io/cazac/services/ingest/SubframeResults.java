package io.cazac.services.ingest;

import io.cazac.mac.harq.SubframeHarq;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;

/** What was expected in one subframe, what was heard, and what became of each codeword. */
public record SubframeResults(SubframePlan plan, SubframeUci uci, SubframeHarq harq) {}
