package io.cazac.simulator;

/** What a random schedule's uplink grants are like. {@link Scenario} explains each. */
record GrantMix(
        double load, int minMcs, int maxMcs, double retransmissions, double aperiodicRequests, double hopping) {}
