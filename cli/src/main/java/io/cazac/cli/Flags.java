package io.cazac.cli;

import io.cazac.capture.BadInputException;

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

    static int port(String flag, int value) {
        return within(flag, value, 0, 0xffff);
    }
}
