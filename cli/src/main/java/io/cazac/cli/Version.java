package io.cazac.cli;

import io.cazac.phy.internal.simd.Simd;
import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** What {@code --version} prints. */
final class Version implements IVersionProvider {
    /** Returns the release's number, which only the packaged jar knows. */
    static String number() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    @Override
    public String[] getVersion() {
        return new String[] {"cazac " + number(), "Java " + Runtime.version() + ", " + Simd.description()};
    }
}
