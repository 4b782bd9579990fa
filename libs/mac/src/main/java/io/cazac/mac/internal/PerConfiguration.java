package io.cazac.mac.internal;

import io.cazac.mac.config.CellConfig;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Something that is derived from a cell's configuration, and made anew only when that changes. One thread uses an instance.
 *
 * @param <T> what is derived
 */
public final class PerConfiguration<T> {
    private final Function<CellConfig, T> derivation;
    private @Nullable CellConfig cell;
    private @Nullable T derived;

    public PerConfiguration(Function<CellConfig, T> derivation) {
        this.derivation = derivation;
    }

    /** Compares by identity: an unchanged configuration is one instance, and equals would visit every UE in every subframe. */
    @SuppressWarnings("ReferenceEquality")
    public T of(CellConfig current) {
        if (derived == null || current != cell) {
            cell = current;
            derived = derivation.apply(current);
        }
        return derived;
    }
}
