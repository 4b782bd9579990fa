package io.cazac.mac.decode;

import io.cazac.mac.pusch.BlockDecoder;
import io.cazac.mac.pusch.SubframeSoftBits;
import io.cazac.mac.uci.SubframeUci;

/**
 * What the decoder makes of one subframe.
 *
 * @param uci the control results, which are final
 * @param data the PUSCHs' soft bits, for a {@link BlockDecoder}
 */
public record DecodedSubframe(SubframeUci uci, SubframeSoftBits data) {}
