package io.cazac.bench.jmh;

import io.cazac.bench.FullPusch;
import org.openjdk.jmh.annotations.Benchmark;

/** The whole of a PUSCH's receiver. */
public class PuschBenchmark extends Twins {
    private FullPusch pusch;

    @Override
    void prepare() {
        pusch = new FullPusch();
    }

    @Benchmark
    public void subframe() {
        pusch.run();
    }
}
