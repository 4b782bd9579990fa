package io.cazac.simulator.study;

import io.cazac.phy.pucch.PucchChannel;
import io.cazac.simulator.radio.LinkSettings;

/**
 * A UE that has one control channel, and an occasion on it in every subframe.
 *
 * @param bits the size of its random message: an ACK's or a report's, by the channel's layout, or 0 for an SR
 * @param activity the chance that it uses an occasion
 * @param link its radio link, at the lowest SNR of the power spread
 */
record PucchUe(PucchChannel channel, int bits, double activity, LinkSettings link) {}
