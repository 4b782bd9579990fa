package io.cazac.phy.pucch;

import io.cazac.phy.internal.Ranges;

/**
 * The form of one transmission: all that both ends know of it beforehand.
 *
 * @param rnti seeds the scrambling of a report
 * @param reportBits the size of the CQI or RI report; 0 on a channel that carries none
 * @param ackBits 0 to 2
 * @param shortened whether the subframe's last symbol is left to SRS; ignored by a layout that has no shortened form
 */
public record PucchFormat(PucchChannel channel, int rnti, int reportBits, int ackBits, boolean shortened) {
    public PucchFormat {
        Payload payload = channel.layout().payload();
        Ranges.check("the number of ACK bits", ackBits, 0, payload instanceof Payload.OnOff ? 0 : 2);
        if (payload instanceof Payload.Coded coded) {
            int shared = coded.ackMultiplexing() == Payload.AckMultiplexing.JOINT_CODING ? ackBits : 0;
            Ranges.check(
                    "the number of report bits", reportBits, 1, coded.code().maxBits() - shared);
        } else {
            Ranges.check("the number of report bits", reportBits, 0, 0);
        }
        shortened &= channel.layout().hasShortenedForm();
    }
}
