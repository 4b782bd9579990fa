package io.cazac.services.ingest;

/** Where the FFT is taken, by the numbers that 3GPP and O-RAN give to functional splits. */
public enum Split {
    /** Samples go through Kafka to the demodulators. */
    SAMPLES("8"),
    /** Ingest demodulates, and sends only the control region. */
    GRIDS("7.2");

    private final String number;

    Split(String number) {
        this.number = number;
    }

    @Override
    public String toString() {
        return number;
    }
}
