package io.cazac.testing;

import static org.junit.platform.commons.support.AnnotationSupport.findAnnotation;
import static org.junit.platform.commons.support.AnnotationSupport.findRepeatableAnnotations;
import static org.junit.platform.commons.support.AnnotationSupport.isAnnotated;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.platform.commons.support.ReflectionSupport;

/** Decides whether a test or a class is skipped, before any of it runs. */
final class NeedsCondition implements ExecutionCondition {
    /** A JUnit configuration parameter: the folder of the reference data, in place of {@code ../shared}. */
    static final String REFERENCE_DATA = "cazac.referenceData";

    /** A JUnit configuration parameter, true or false, that overrides {@code CAZAC_REQUIRE_TOOLS}. */
    static final String REQUIRE_TOOLS = "cazac.requireTools";

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        List<List<String>> programs = findRepeatableAnnotations(context.getElement(), NeedsProgram.class).stream()
                .map(program -> List.of(program.value()))
                .toList();
        Optional<String> missing = missingProgram(programs).or(() -> missingInstallation(context));
        if (missing.isPresent()) {
            if (toolsAreRequired(context)) {
                throw new IllegalStateException("CAZAC_REQUIRE_TOOLS is set, and this test needs " + missing.get());
            }
            return skip(context, missing.get());
        }
        Path data = isAnnotated(context.getElement(), NeedsReferenceData.class) ? referenceData(context) : null;
        if (data != null && !Files.isDirectory(data.resolve("captures"))) {
            return skip(context, "the reference data in " + data);
        }
        // No callback comes before a @MethodSource, so the declaration starts here. JUnit closes it with the context.
        var declaration =
                new Declaration(data, programs.stream().flatMap(List::stream).toList());
        context.getStore(Namespace.create(NeedsCondition.class)).put(context.getUniqueId(), declaration.enter());
        return ConditionEvaluationResult.enabled("nothing that it needs is missing");
    }

    private static Optional<String> missingProgram(List<List<String>> programs) {
        return programs.stream()
                .filter(names ->
                        names.stream().allMatch(name -> Tools.find(name).isEmpty()))
                .map(names -> String.join(" or ", names))
                .findFirst();
    }

    private static Optional<String> missingInstallation(ExtensionContext context) {
        return findAnnotation(context.getElement(), NeedsInstalled.class).stream()
                .flatMap(needs -> Stream.of(needs.value()))
                .flatMap(probe -> ReflectionSupport.newInstance(probe).missing().stream())
                .findFirst();
    }

    private static boolean toolsAreRequired(ExtensionContext context) {
        return context.getConfigurationParameter(REQUIRE_TOOLS, Boolean::parseBoolean)
                .orElseGet(() -> System.getenv("CAZAC_REQUIRE_TOOLS") != null);
    }

    private static Path referenceData(ExtensionContext context) {
        return context.getConfigurationParameter(REFERENCE_DATA, Path::of)
                .orElseGet(() -> Checkout.root().resolveSibling("shared"));
    }

    private static ConditionEvaluationResult skip(ExtensionContext context, String need) {
        String test = context.getRequiredTestClass().getSimpleName()
                + context.getTestMethod().map(method -> "." + method.getName()).orElse("");
        String notice = "Skipped: " + test + " needs " + need;
        System.err.println(notice);
        return ConditionEvaluationResult.disabled(notice);
    }
}
