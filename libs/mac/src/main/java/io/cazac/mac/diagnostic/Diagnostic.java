package io.cazac.mac.diagnostic;

/** A measurement of one subframe, for display. Its levels are in dB on the samples' own scale, and every figure is finite. */
public sealed interface Diagnostic permits Spectrum, ControlView {
    long tti();
}
