package io.cazac.capture.sync;

import io.cazac.mac.config.CellConfig;
import java.util.List;

/**
 * A cell that a scan of the samples found.
 *
 * @param cell all that the signal shows of it: no UEs, and n1PUCCH-AN 0
 * @param firstSample where the first whole subframe starts, in the recording's own samples
 * @param subframe that subframe's number, 0 to 9
 * @param frequencyErrorHz the error that all UEs share, beyond any offset that was given; 0 if too small to matter
 * @param swappedIq whether I and Q must change places, beyond any swap that was asked for
 * @param subframes how many were searched for resources
 * @param format1 the ACK and SR resources in use, by n-PUCCH(1)
 * @param format2 the report resources in use, by cqi-PUCCH-ResourceIndex
 */
public record ScanResult(
        CellConfig cell,
        long firstSample,
        int subframe,
        double frequencyErrorHz,
        boolean swappedIq,
        int subframes,
        List<Resource> format1,
        List<Resource> format2) {
    public ScanResult {
        format1 = List.copyOf(format1);
        format2 = List.copyOf(format2);
    }

    /** A resource, and the number of subframes in which it was in use. */
    public record Resource(int index, int subframes) {}
}
