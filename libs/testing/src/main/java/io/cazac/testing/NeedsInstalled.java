package io.cazac.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtendWith;

/** As {@link NeedsProgram}, for software that a look at the {@code PATH} cannot find, such as a library or a daemon. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@ExtendWith(NeedsCondition.class)
public @interface NeedsInstalled {
    /** Returns the probes, each of which has a constructor without parameters. */
    Class<? extends Probe>[] value();

    /** Looks for one piece of software. */
    interface Probe {
        /** Returns what is missing, in words that complete "this test needs", or nothing if all is there. */
        Optional<String> missing();
    }
}
