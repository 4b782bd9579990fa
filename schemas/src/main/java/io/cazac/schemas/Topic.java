package io.cazac.schemas;

import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/**
 * A topic, and the type of its records.
 *
 * @param tti the subframe that a record belongs to
 * @param lane tells apart one subframe's records, as the antenna does; 0 where a subframe has only one
 */
public record Topic<T>(String name, Kind kind, Codec<T> codec, ToLongFunction<T> tti, ToIntFunction<T> lane) {
    /** A topic with at most one record for each subframe of a run. */
    Topic(String name, Kind kind, Codec<T> codec, ToLongFunction<T> tti) {
        this(name, kind, codec, tti, value -> 0);
    }

    @Override
    public String toString() {
        return name;
    }

    /** What a topic carries, which decides how long it is kept and what a reader may count on. */
    public enum Kind {
        /** Bulky, read by one service, and trimmed as soon as that has committed. */
        FRAMES,
        /** One record for every subframe of a run, in order. */
        EVERY_SUBFRAME,
        /** Records for some subframes only. */
        OCCASIONAL
    }
}
