package io.cazac.capture.format;

/**
 * A box on a recording's waterfall. Its frequencies are relative to the recording's centre.
 *
 * @param label a few words to draw on the box
 * @param comment what a viewer shows on request
 */
record Annotation(long firstSample, int samples, int lowerHz, int upperHz, String label, String comment) {}
