package io.cazac.simulator.conformance;

import io.cazac.phy.CyclicPrefix;
import io.cazac.simulator.radio.Channel;

/**
 * One entry of the standard's tables.
 *
 * @param snrDb the SNR at which the standard allows {@link #ERROR_LIMIT}
 */
public record Requirement(
        Procedure procedure,
        int antennas,
        CyclicPrefix prefix,
        Channel.Fading channel,
        int bandwidthRbs,
        double snrDb) {
    /** The share of the ACKs or reports that may be lost. */
    public static final double ERROR_LIMIT = 0.01;

    /** The share of silent occasions that may be read as an ACK or a report. For reports, the standard allows ten times this. */
    public static final double FALSE_ALARM_LIMIT = 0.01;

    /** Returns a name such as {@code 1a-single-2rx-EVA70-10MHz}. */
    public String name() {
        return row() + "-" + megahertz() + "MHz";
    }

    /** Returns whether its name has each of a pattern's words, separated by hyphens, in any order and case. */
    public boolean matches(String pattern) {
        return TestNames.matches(name(), pattern);
    }

    /** Returns the name that it shares with the same test at the other bandwidths. */
    String row() {
        return procedure.key() + "-" + antennas + "rx-" + channel
                + (prefix == CyclicPrefix.EXTENDED ? "-extended" : "");
    }

    String conditions() {
        return antennas + " antennas, " + channel + (prefix == CyclicPrefix.EXTENDED ? ", extended prefix" : "");
    }

    String megahertz() {
        return TestNames.megahertz(bandwidthRbs);
    }
}
