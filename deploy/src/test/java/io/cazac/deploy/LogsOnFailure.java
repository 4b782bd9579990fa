package io.cazac.deploy;

import java.util.Collection;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Prints the logs of a failed test's containers before they are removed. */
record LogsOnFailure(Supplier<Collection<String>> containers) implements AfterTestExecutionCallback {
    @Override
    public void afterTestExecution(ExtensionContext test) {
        if (test.getExecutionException().isPresent()) {
            for (String container : containers.get()) {
                Command.Outcome logs = Engine.require().client().attempt("logs", "--tail=40", container);
                System.err.println("Logs of " + container + ":\n" + logs.out() + logs.err());
            }
        }
    }
}
