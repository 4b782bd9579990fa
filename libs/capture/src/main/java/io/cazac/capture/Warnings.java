package io.cazac.capture;

/** Takes what the user should know about an input that can still be used. Each message is one complete line. */
@FunctionalInterface
public interface Warnings {
    Warnings IGNORE = message -> {};

    void warn(String message);
}
