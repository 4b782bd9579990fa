package io.cazac.mac.plan;

import io.cazac.mac.config.Periodicity;

/** A seat, and the subframes in which a UE holds it. */
record Booking<S extends Seat<S>>(Periodicity occasions, S seat) {}
