package io.cazac.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a running test, or its class, has declared that it needs. It holds on that test's thread alone, as any other
 * thread may be working for a test that has declared nothing.
 */
record Declaration(@Nullable Path referenceData, List<String> programs) {
    private static final ThreadLocal<List<Declaration>> IN_FORCE = ThreadLocal.withInitial(ArrayList::new);

    /** Puts this in force until the result is closed. */
    AutoCloseable enter() {
        List<Declaration> inForce = IN_FORCE.get();
        inForce.add(this);
        return () -> inForce.remove(this);
    }

    /** Returns what a declaration in force grants, or fails the test for want of an annotation. */
    static Path granted(String annotation, Function<Declaration, Optional<Path>> grant) {
        // A class is initialised once, for whichever test comes first, and then serves the others unchecked.
        if (StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")))) {
            throw new AssertionError("A static initialiser cannot be skipped: use @BeforeAll, and " + annotation);
        }
        return IN_FORCE.get().stream()
                .flatMap(declaration -> grant.apply(declaration).stream())
                .findFirst()
                .orElseThrow(() -> new AssertionError("Declare " + annotation
                        + " on the test, or on its class for fields and @BeforeAll, and ask on the test's own thread"));
    }
}
