package io.cazac.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Lets a test, or a class of tests, use a program through {@link Tools#require}. Where that is not on the {@code PATH},
 * the test is skipped, or fails if {@code CAZAC_REQUIRE_TOOLS} is set.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@ExtendWith(NeedsCondition.class)
@Repeatable(NeedsProgram.All.class)
public @interface NeedsProgram {
    /** Returns the names that the program goes by. Any one will do. */
    String[] value();

    /** Several programs, each of which is needed. */
    @Target({ElementType.TYPE, ElementType.METHOD})
    @Retention(RetentionPolicy.RUNTIME)
    @Inherited
    @ExtendWith(NeedsCondition.class)
    @interface All {
        NeedsProgram[] value();
    }
}
