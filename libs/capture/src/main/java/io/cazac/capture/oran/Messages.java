package io.cazac.capture.oran;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A source's messages, of which the first can be looked at before they are read. */
final class Messages {
    private static final int PREVIEW_SUBFRAMES = 64;
    private static final int PREVIEW_BYTES = 32 << 20;
    private static final int MESSAGE_OVERHEAD_BYTES = 256;

    private final PacketSource source;
    private final List<Integer> eaxcIds;
    private final boolean withPrach;
    private final Deque<Message> ahead = new ArrayDeque<>();
    private boolean ended;

    /** Keeps to the streams of {@code eaxcIds}, or takes all if that is empty. */
    Messages(PacketSource source, List<Integer> eaxcIds, boolean withPrach) {
        this.withPrach = withPrach;
        this.source = source;
        this.eaxcIds = eaxcIds;
    }

    /** Returns the messages of the first subframes. */
    List<Message> preview() {
        Set<Integer> subframes = new HashSet<>();
        long bytes = 0;
        while (subframes.size() <= PREVIEW_SUBFRAMES && bytes < PREVIEW_BYTES && !ended) {
            if (!ahead.isEmpty() && source.isSilent()) {
                break;
            }
            for (Message message : accept(source.next())) {
                subframes.add(message.wrappedTti());
                bytes += message.body().limit() + MESSAGE_OVERHEAD_BYTES;
            }
        }
        return List.copyOf(ahead);
    }

    /** Returns whether nothing is to be had for now, or ever. */
    boolean isDry() {
        while (ahead.isEmpty() && !ended && !source.isSilent()) {
            accept(source.next());
        }
        return ahead.isEmpty();
    }

    /** Returns the next message, or null at the end. */
    @Nullable
    Message next() {
        while (ahead.isEmpty() && !ended) {
            accept(source.next());
        }
        return ahead.poll();
    }

    boolean hasEnded() {
        return ended && ahead.isEmpty();
    }

    private List<Message> accept(@Nullable Packet packet) {
        ended = packet == null;
        List<Message> messages = packet == null ? List.of() : Message.allIn(packet);
        if (!eaxcIds.isEmpty() || (!withPrach && messages.stream().anyMatch(Message::prach))) {
            messages = messages.stream()
                    .filter(message -> eaxcIds.isEmpty() || eaxcIds.contains(message.eaxcId()))
                    .filter(message -> withPrach || !message.prach())
                    .toList();
        }
        ahead.addAll(messages);
        return messages;
    }
}
