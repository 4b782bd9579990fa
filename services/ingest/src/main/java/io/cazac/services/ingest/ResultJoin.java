package io.cazac.services.ingest;

import io.cazac.receiver.SubframeResults;
import io.cazac.receiver.internal.LocalSubframe;
import io.cazac.receiver.internal.stage.RecordType;
import io.cazac.schemas.Topic;
import io.cazac.services.common.Role;
import io.cazac.services.common.stage.StageTopics;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** Joins the records of the result topics to the subframes that were sent. Each topic's come in order. One thread uses an instance. */
final class ResultJoin {
    private final List<Inbox<?>> inboxes = List.of(
            new Inbox<>(RecordType.UCI, Role.DECODER), new Inbox<>(RecordType.PRACH, Role.DECODER),
            new Inbox<>(RecordType.HARQ, Role.HARQ_ROUTER), new Inbox<>(RecordType.PUSCH, Role.BLOCK_DECODER));

    /** When each HARQ record came that has yet to be taken. */
    private final Queue<Long> harqArrivalsNanos = new ArrayDeque<>();

    /** A subframe's results, and how long its HARQ outcomes took from the samples. */
    record Joined(SubframeResults results, Duration latency) {}

    /** Follows the topics. Call it before the reader starts. */
    void subscribe(RunReader reader) {
        inboxes.forEach(inbox -> inbox.subscribe(reader));
    }

    /** Returns the groups that owe the oldest subframe a record. */
    List<Role> owing(Window.Entry oldest) {
        List<Role> roles = new ArrayList<>(0);
        for (Inbox<?> inbox : inboxes) {
            if (inbox.records.isEmpty() && inbox.type.isDue(oldest.cell(), oldest.plan())) {
                roles.add(inbox.author);
            }
        }
        return roles;
    }

    /** Takes the records of the oldest subframe, which must all have come. */
    Joined take(Window.Entry oldest) {
        var subframe = new LocalSubframe(oldest.cell(), oldest.plan());
        inboxes.forEach(inbox -> inbox.moveTo(subframe, oldest));
        return new Joined(subframe.results(), Duration.ofNanos(harqArrivalsNanos.remove() - oldest.readNanos()));
    }

    private final class Inbox<T> {
        private final RecordType<T> type;
        private final Role author;
        private final Queue<T> records = new ArrayDeque<>();
        private long latestTti = Long.MIN_VALUE;

        Inbox(RecordType<T> type, Role author) {
            this.type = type;
            this.author = author;
        }

        void subscribe(RunReader reader) {
            Topic<T> topic = StageTopics.of(type);
            reader.follow(topic, record -> add(record, topic.tti().applyAsLong(record)));
        }

        /** Without transactions, a record may come again. */
        private void add(T record, long tti) {
            if (tti > latestTti) {
                latestTti = tti;
                records.add(record);
                if (type.equals(RecordType.HARQ)) {
                    harqArrivalsNanos.add(System.nanoTime());
                }
            }
        }

        void moveTo(LocalSubframe subframe, Window.Entry sent) {
            if (type.isDue(sent.cell(), sent.plan())) {
                subframe.add(type, records.remove());
            }
        }
    }
}
