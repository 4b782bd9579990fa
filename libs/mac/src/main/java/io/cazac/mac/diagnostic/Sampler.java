package io.cazac.mac.diagnostic;

/**
 * Picks the subframes that get a {@link Diagnostic}: three a second, and more at a run's start so that a short capture has some.
 * Both periods are prime, so they meet every offset of a periodic occasion.
 */
public final class Sampler {
    private static final int PERIOD = 331;
    private static final int OPENING_PERIOD = 23;
    private static final int OPENING_SUBFRAMES = 1000;
    private static final int FIRST_SUBFRAMES = 10;

    private int age;

    private Sampler(int age) {
        this.age = age;
    }

    public static Sampler fromStart() {
        return new Sampler(0);
    }

    /** Returns a sampler for a run that is resumed from a snapshot, with no denser start. */
    public static Sampler underWay() {
        return new Sampler(OPENING_SUBFRAMES);
    }

    /** Returns whether to take the next subframe. Ask once for each, in order. */
    public boolean takes(long tti) {
        if (age == OPENING_SUBFRAMES) {
            return tti % PERIOD == 0;
        }
        return age++ < FIRST_SUBFRAMES || tti % OPENING_PERIOD == 0;
    }
}
