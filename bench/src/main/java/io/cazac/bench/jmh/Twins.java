package io.cazac.bench.jmh;

import io.cazac.phy.internal.simd.Simd;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A benchmark that runs once with vectors and once without. A process chooses only once, so each has a fork of its own. */
@State(Scope.Thread)
@Fork(jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public abstract class Twins {
    @Param({"true", "false"})
    public boolean vectors;

    @Setup
    public final void chooseAndPrepare() {
        System.setProperty("cazac.simd", Boolean.toString(vectors));
        if (Simd.enabled() && !vectors) {
            throw new IllegalStateException("the scalar twin needs a fork, since this JVM has chosen vectors");
        }
        prepare();
    }

    abstract void prepare();

    static float[] noise(int length) {
        var random = new SplittableRandom(length);
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = (float) random.nextDouble(-1, 1);
        }
        return values;
    }
}
