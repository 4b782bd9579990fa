package io.cazac.mac.plan;

/** UEs that do not fit their cell. The message says what would. */
public final class LoadRefusedException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    LoadRefusedException(String message) {
        super(message);
    }
}
