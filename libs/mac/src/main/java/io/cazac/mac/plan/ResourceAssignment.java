package io.cazac.mac.plan;

import io.cazac.mac.config.Periodicity;

/** A resource, and the subframes in which a UE holds it. */
record ResourceAssignment<S extends ResourceCandidate<S>>(Periodicity occasions, S candidate) {}
