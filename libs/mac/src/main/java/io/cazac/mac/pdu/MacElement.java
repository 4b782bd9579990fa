package io.cazac.mac.pdu;

/** One part of an uplink MAC PDU: a control element or an SDU. */
public sealed interface MacElement permits BufferStatus, CRnti, PowerHeadroom, Sdu {}
