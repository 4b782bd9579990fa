package io.cazac.phy.pucch;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The structure of a control channel's slot. LTE's formats and the patents' are all values of this type, and one transmitter
 * and one receiver serve them.
 *
 * @param pilotSymbols the symbols of the slot that are pilots, in rising order; the others carry the payload
 * @param pilotCovers the covers that a channel may put on its pilots
 * @param dataCovers the covers that it may put on the other symbols
 * @param shortenedDataCovers what takes their place when the last symbol is left to SRS; empty if the layout has no such form
 * @param despreadingWeights the receiver's weight for each symbol: all 1, but for a block that is sent twice and so counts half
 */
public record SlotLayout(
        String name,
        int symbolCount,
        List<Integer> pilotSymbols,
        List<Cover> pilotCovers,
        List<Cover> dataCovers,
        List<Cover> shortenedDataCovers,
        Payload payload,
        List<Double> despreadingWeights) {

    public SlotLayout {
        pilotSymbols = List.copyOf(pilotSymbols);
        pilotCovers = List.copyOf(pilotCovers);
        dataCovers = List.copyOf(dataCovers);
        shortenedDataCovers = List.copyOf(shortenedDataCovers);
        despreadingWeights = List.copyOf(despreadingWeights);
        int dataCount = symbolCount - pilotSymbols.size();
        boolean fits = allOfLength(pilotCovers, pilotSymbols.size())
                && allOfLength(dataCovers, dataCount)
                && allOfLength(shortenedDataCovers, dataCount - 1)
                && despreadingWeights.size() == symbolCount
                && !(payload instanceof Payload.Coded coded && coded.code().length() != 4 * dataCount);
        if (!fits) {
            throw new IllegalArgumentException(
                    "the covers, weights or code of " + name + " do not fit its " + symbolCount + " symbols");
        }
    }

    /** Returns a layout with spread pilots and a spread ACK symbol, like format 1. */
    public static SlotLayout spread(
            String name,
            int symbolCount,
            List<Integer> pilotSymbols,
            List<Cover> pilotCovers,
            List<Cover> dataCovers,
            List<Cover> shortenedDataCovers) {
        return new SlotLayout(
                name,
                symbolCount,
                pilotSymbols,
                pilotCovers,
                dataCovers,
                shortenedDataCovers,
                new Payload.Repeated(),
                Collections.nCopies(symbolCount, 1.0));
    }

    /** Returns a layout with no covers and a coded report, like format 2. */
    public static SlotLayout coded(String name, int symbolCount, List<Integer> pilotSymbols, Payload.Coded payload) {
        return new SlotLayout(
                name,
                symbolCount,
                pilotSymbols,
                List.of(Cover.flat(pilotSymbols.size())),
                List.of(Cover.flat(symbolCount - pilotSymbols.size())),
                List.of(),
                payload,
                Collections.nCopies(symbolCount, 1.0));
    }

    /** Returns the symbols that are not pilots. */
    public List<Integer> dataSymbols() {
        return IntStream.range(0, symbolCount)
                .boxed()
                .filter(symbol -> !pilotSymbols.contains(symbol))
                .toList();
    }

    public boolean hasShortenedForm() {
        return !shortenedDataCovers.isEmpty();
    }

    private static boolean allOfLength(List<Cover> covers, int length) {
        return covers.stream().allMatch(cover -> cover.length() == length);
    }
}
