package io.cazac.mac.diagnostic;

/** A picture of one subframe. Its levels are in dB on the samples' own scale, and every figure is finite. */
public sealed interface Diagnostic permits Spectrum, ControlView {
    long tti();
}
