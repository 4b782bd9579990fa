package io.cazac.bench.jmh;

import io.cazac.bench.Fftw;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The yardstick: one subframe of whole transforms, from floats. */
@State(Scope.Thread)
public class FftwBenchmark {
    private final Fftw fftw = new Fftw();

    @Benchmark
    public void subframe() {
        fftw.run();
    }
}
