package io.cazac.simulator.loop;

import io.cazac.simulator.radio.Channel;

/** A number that describes a UE, and that a scenario may change while it runs. */
enum Setting {
    /** The mean SNR before any power command. */
    SNR_DB("snrDb", 10, -20, 40),
    /** How far power commands, or the width of a PUSCH, can raise its power. */
    HEADROOM_DB("headroomDb", 20, 0, 40),
    /** The delay of the first path before any timing advance. */
    TIMING_US("timingUs", 0, -10, 10),
    DRIFT_US_PER_S("driftUsPerS", 0, -50, 50),
    FREQUENCY_HZ("frequencyHz", 0, -Channel.MAX_DOPPLER_HZ, Channel.MAX_DOPPLER_HZ),
    /** The middle of the CQIs that it reports. */
    CQI("cqi", 10, 0, 15),
    DOWNLINK_KBPS("downlinkKbps", 200, 0, 300_000),
    /** How often uplink data arrives, for which it needs a grant. */
    REQUESTS_PER_S("requestsPerS", 10, 0, 1000),
    /** How much arrives each time. */
    REQUEST_BYTES("requestBytes", 200, 1, 10_000_000),
    MISSED_ASSIGNMENTS("missedAssignments", 0.01, 0, 1),
    NACKS("nacks", 0.1, 0, 1);

    final String key;
    final double usual;
    final double least;
    final double most;

    Setting(String key, double usual, double least, double most) {
        this.key = key;
        this.usual = usual;
        this.least = least;
        this.most = most;
    }
}
