package io.cazac.phy.pucch;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps the despreaders of the formats that one transmitter or receiver has met. */
final class Despreaders {
    /** A caller that makes ever new layouts must not fill the memory. */
    private static final int MAX_LAYOUTS = 64;

    /** Unshortened slots 0 and 1, and the shortened slot 1. */
    private static final int SLOT_FORMS = 3;

    private static final int ACK_SIZES = 3;
    private static final int FORMS = (DetectionThreshold.MAX_MESSAGE_BITS + 1) * ACK_SIZES * SLOT_FORMS;

    private final IdentityHashMap<SlotLayout, @Nullable Despreader[]> byLayout = new IdentityHashMap<>();

    Despreader of(PucchFormat format, int slot) {
        @Nullable Despreader[] forms = byLayout.get(format.channel().layout());
        if (forms == null) {
            if (byLayout.size() == MAX_LAYOUTS) {
                byLayout.clear();
            }
            forms = new Despreader[FORMS];
            byLayout.put(format.channel().layout(), forms);
        }
        int form = (format.reportBits() * ACK_SIZES + format.ackBits()) * SLOT_FORMS
                + (format.shortened() ? 2 * slot : slot);
        Despreader despreader = forms[form];
        if (despreader == null) {
            despreader = new Despreader(new Waveform(format, slot));
            forms[form] = despreader;
        }
        return despreader;
    }
}
