package io.cazac.phy.pucch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps what one transmitter or receiver derives from the {@link Waveform} of each format and slot that it has met. */
final class FormatCache<T> {
    /** A caller that makes ever new layouts must not fill the memory. */
    private static final int MAX_LAYOUTS = 64;

    /** Unshortened slots 0 and 1, and the shortened slot 1. */
    private static final int SLOT_FORMS = 3;

    private static final int ACK_SIZES = 3;
    private static final int FORMS = (DetectionThreshold.MAX_MESSAGE_BITS + 1) * ACK_SIZES * SLOT_FORMS;

    private final IdentityHashMap<SlotLayout, List<@Nullable T>> byLayout = new IdentityHashMap<>();
    private final Function<Waveform, T> derive;

    FormatCache(Function<Waveform, T> derive) {
        this.derive = derive;
    }

    T of(PucchFormat format, int slot) {
        List<@Nullable T> forms = byLayout.get(format.channel().layout());
        if (forms == null) {
            if (byLayout.size() == MAX_LAYOUTS) {
                byLayout.clear();
            }
            forms = new ArrayList<>(Collections.nCopies(FORMS, null));
            byLayout.put(format.channel().layout(), forms);
        }
        int form = (format.reportBits() * ACK_SIZES + format.ackBits()) * SLOT_FORMS
                + (format.shortened() ? 2 * slot : slot);
        T value = forms.get(form);
        if (value == null) {
            value = derive.apply(new Waveform(format, slot));
            forms.set(form, value);
        }
        return value;
    }
}
