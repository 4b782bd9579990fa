package io.cazac.mac.pdu;

import io.cazac.phy.internal.Ranges;

/** The identity that a connected UE gives after random access (TS 36.321 6.1.3.2). */
public record CRnti(int rnti) implements MacElement {
    public CRnti {
        Ranges.check("the C-RNTI", rnti, 0, 0xffff);
    }
}
