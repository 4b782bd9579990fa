package io.cazac.cli;

import io.cazac.capture.BadInputException;
import java.util.function.Supplier;

/** Checks the values of flags. */
final class Flags {
    private Flags() {}

    /** Returns a flag's value, or refuses it with the allowed range. */
    static int within(String flag, int value, int min, int max) {
        if (value < min || value > max) {
            throw new BadInputException(flag + " is " + value + "; allowed: " + min + " to " + max);
        }
        return value;
    }

    /** Makes something from flags, whose fault it is if its constructor refuses them. */
    static <T> T checked(Supplier<T> maker) {
        try {
            return maker.get();
        } catch (IllegalArgumentException refusal) {
            throw new BadInputException(String.valueOf(refusal.getMessage()));
        }
    }

    static int port(String flag, int value) {
        return within(flag, value, 0, 0xffff);
    }
}
