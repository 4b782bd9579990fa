package io.cazac.phy.pucch;

/** What the data symbols of a slot layout carry. */
public sealed interface Payload {
    /** Nothing: the signal's presence is the message. */
    record OnOff() implements Payload {}

    /** One symbol for up to two ACK bits, repeated on every data symbol, as in formats 1, 1a and 1b. */
    record Repeated() implements Payload {}

    /** A coded and scrambled report, one QPSK symbol on each data symbol of the subframe, as in format 2. */
    record Coded(BlockCode code, AckMultiplexing ackMultiplexing) implements Payload {}

    /** How ACK bits ride with a report. */
    enum AckMultiplexing {
        /** They modulate the last pilot of each slot, as in formats 2a and 2b. */
        LAST_PILOT,
        /** They follow the report's bits into the code (TS 36.212 5.2.3.4). */
        JOINT_CODING
    }
}
