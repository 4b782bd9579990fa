package io.cazac.capture.oran;

import io.cazac.capture.BadInputException;
import io.cazac.capture.CaptureOptions;
import io.cazac.capture.Ttis;
import io.cazac.phy.Carrier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What no packet says of its stream, worked out from the first ones. They are judged by majority, so a few damaged ones do no harm.
 *
 * @param eaxcIds one for each antenna
 * @param fixed how all sections are packed, or null if each has a udCompHdr
 * @param firstWrappedTti the first subframe that was captured from its start
 * @param widthRbs one more than the highest PRB
 * @param sendsPrach whether there are PRACH messages
 */
record Fronthaul(
        List<Integer> eaxcIds, @Nullable Compression fixed, int firstWrappedTti, int widthRbs, boolean sendsPrach) {
    static Fronthaul survey(String name, List<Message> first, Carrier carrier, CaptureOptions options) {
        List<Message> messages =
                first.stream().filter(message -> !message.prach()).toList();
        Set<Integer> prachIds = first.stream()
                .filter(Message::prach)
                .map(Message::eaxcId)
                .collect(Collectors.toCollection(HashSet::new));
        boolean sendsPrach = !prachIds.isEmpty();
        messages.forEach(message -> prachIds.remove(message.eaxcId()));
        if (messages.isEmpty()) {
            String which = options.eaxcIds().isEmpty() ? "" : " with an eAxC id in " + options.eaxcIds();
            throw new BadInputException(
                    name,
                    "holds no O-RAN uplink user-plane packets (eCPRI, EtherType 0xAEFE)" + which
                            + ", so no IQ samples");
        }
        if (most(messages, message -> message.body().limit() == 0)) {
            throw new BadInputException(
                    name, "its packets are cut off before the end of their IQ; capture with a larger snap length");
        }
        if (4 * count(messages, message -> message.symbol(carrier.prefix()) < 0) > messages.size()) {
            throw new BadInputException(
                    name,
                    "its slotId and symbolId do not fit a subframe of "
                            + carrier.prefix().symbolsPerSubframe() + " symbols; is it NR?");
        }
        Compression fixed = compression(name, messages, carrier, options);
        List<Message> sound = messages.stream()
                .filter(message -> !message.sections(fixed, carrier).isEmpty())
                .toList();
        int widthRbs = widthRbs(name, sound, fixed, carrier);
        return new Fronthaul(
                antennas(name, sound, prachIds, options), fixed, start(sound, carrier), widthRbs, sendsPrach);
    }

    /** No flag tells of udCompHdr, but of all the ways to pack a section only one adds up to the payload's size. */
    private static @Nullable Compression compression(
            String name, List<Message> messages, Carrier carrier, CaptureOptions options) {
        List<Compression> candidates =
                options.iqCompression() == null ? Compression.ALL : List.of(Compression.parse(options.iqCompression()));
        Compression best = null;
        long bestCount =
                count(messages, message -> !message.sections(null, carrier).isEmpty());
        for (int i = 0; i < candidates.size() && bestCount < messages.size(); i++) {
            Compression candidate = candidates.get(i);
            long count = count(
                    messages, message -> !message.sections(candidate, carrier).isEmpty());
            if (count > bestCount) {
                best = candidate;
                bestCount = count;
            }
        }
        if (2 * bestCount <= messages.size()) {
            throw new BadInputException(
                    name,
                    "the size of its sections fits "
                            + (candidates.size() == 1
                                    ? "neither --iq-compression " + candidates.get(0) + " nor a udCompHdr"
                                    : "no known packing")
                            + " at ul-Bandwidth " + carrier.bandwidthRbs()
                            + "; supported: uncompressed IQ and block floating point");
        }
        return best;
    }

    private static int widthRbs(String name, List<Message> messages, @Nullable Compression fixed, Carrier carrier) {
        int[] ends = messages.stream()
                .flatMap(message -> message.sections(fixed, carrier).stream())
                .mapToInt(section -> section.lastPrb() + 1)
                .toArray();
        int width = IntStream.of(ends).max().orElseThrow();
        if (10 * IntStream.of(ends).filter(end -> end > carrier.bandwidthRbs()).count() > messages.size()) {
            throw new BadInputException(
                    name, "its packets carry " + width + " PRBs, but ul-Bandwidth is " + carrier.bandwidthRbs());
        }
        return width;
    }

    /** A stream that carries only the PRACH is no antenna, even if the options name it. */
    private static List<Integer> antennas(
            String name, List<Message> messages, Set<Integer> prachIds, CaptureOptions options) {
        List<Integer> ids = options.eaxcIds().isEmpty()
                ? messages.stream().map(Message::eaxcId).distinct().sorted().toList()
                : options.eaxcIds().stream()
                        .filter(id -> !prachIds.contains(id))
                        .distinct()
                        .toList();
        if (ids.size() > Carrier.MAX_ANTENNAS) {
            throw new BadInputException(
                    name,
                    "has " + ids.size() + " eAxC ids, from " + ids.get(0) + " on; allowed: 1 to " + Carrier.MAX_ANTENNAS
                            + " antennas, which --eaxc picks");
        }
        return ids;
    }

    private static int start(List<Message> messages, Carrier carrier) {
        int anchor = messages.get(0).wrappedTti();
        List<Long> ttis = messages.stream()
                .map(message -> Ttis.nearest(message.wrappedTti(), anchor, Message.TTI_PERIOD))
                .sorted()
                .toList();
        // A lone message long before all others is a stray.
        boolean stray = ttis.size() > 1 && ttis.get(1) - ttis.get(0) > Assembler.WINDOW_SUBFRAMES;
        int first = Math.floorMod(ttis.get(stray ? 1 : 0), Message.TTI_PERIOD);
        boolean whole = messages.stream()
                .anyMatch(message -> message.wrappedTti() == first && message.symbol(carrier.prefix()) == 0);
        return whole ? first : (first + 1) % Message.TTI_PERIOD;
    }

    private static boolean most(List<Message> messages, Predicate<Message> test) {
        return 2 * count(messages, test) > messages.size();
    }

    private static long count(List<Message> messages, Predicate<Message> test) {
        return messages.stream().filter(test).count();
    }
}
