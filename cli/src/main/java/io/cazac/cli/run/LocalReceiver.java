package io.cazac.cli.run;

import io.cazac.capture.AntennaFrame;
import io.cazac.capture.Capture;
import io.cazac.capture.CapturedSubframe;
import io.cazac.mac.decode.CellDecoder;
import io.cazac.mac.diagnostic.ControlProbe;
import io.cazac.mac.diagnostic.Diagnostic;
import io.cazac.mac.diagnostic.Sampler;
import io.cazac.mac.harq.HarqRouter;
import io.cazac.mac.occasion.Occasions;
import io.cazac.mac.occasion.SubframePlan;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.phy.Grid;
import io.cazac.phy.GridRegion;
import io.cazac.services.common.FrameDemodulator;
import io.cazac.services.common.Threads;
import io.cazac.services.ingest.SubframeResults;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * The services' work with no broker between them. Batches of subframes are read, demodulated, decoded and written. Any number
 * are demodulated at once; the other steps have state, so each takes the batches in order, beside the other steps.
 */
public final class LocalReceiver {
    /** A batch is large enough to be worth a handover between threads, and small enough to stay in a core's cache. */
    private static final int BATCH_BYTES = 768 << 10;

    private static final int BATCH_SUBFRAMES = 32;
    private static final int MAX_BATCHES_IN_FLIGHT = 16;

    private final Capture capture;
    private final Consumer<CapturedSubframe> tap;
    private final Consumer<SubframeResults> results;
    private final Consumer<Diagnostic> pictures;
    private final Occasions occasions;
    private final CellDecoder decoder;
    private final HarqRouter router;
    private final ThreadLocal<FrameDemodulator> demodulators;
    private final ControlProbe probe;
    private final Sampler spectra = Sampler.fromStart();
    private final Sampler views = Sampler.fromStart();
    private boolean ended;

    private LocalReceiver(
            Source source,
            Consumer<CapturedSubframe> tap,
            Consumer<SubframeResults> results,
            Consumer<Diagnostic> pictures) {
        this.capture = source.capture();
        this.tap = tap;
        this.results = results;
        this.pictures = pictures;
        this.probe = new ControlProbe(source.info().cell());
        this.occasions = new Occasions(source.info().cell());
        this.decoder = new CellDecoder(source.info().cell());
        this.router = new HarqRouter(source.info().cell());
        this.demodulators = ThreadLocal.withInitial(FrameDemodulator::new);
    }

    /** Receives a whole capture. {@code tap} and {@code results} each see the subframes in order, on any thread. */
    public static void run(
            Source source,
            int threads,
            Consumer<CapturedSubframe> tap,
            Consumer<SubframeResults> results,
            Consumer<Diagnostic> pictures) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, work -> Threads.daemon("decode", work));
        try {
            new LocalReceiver(source, tap, results, pictures).run(pool, Math.min(2 * threads, MAX_BATCHES_IN_FLIGHT));
        } finally {
            pool.shutdownNow();
        }
    }

    private void run(ExecutorService pool, int depth) {
        CompletableFuture<List<CapturedSubframe>> read = CompletableFuture.completedFuture(List.of());
        CompletableFuture<List<Decoded>> decoded = CompletableFuture.completedFuture(List.of());
        CompletableFuture<Boolean> written = CompletableFuture.completedFuture(true);
        Queue<CompletableFuture<Boolean>> inFlight = new ArrayDeque<>();
        do {
            read = read.thenApplyAsync(previous -> read(), pool);
            CompletableFuture<List<Demodulated>> grids = read.thenApplyAsync(this::demodulate, pool);
            decoded = decoded.thenCombineAsync(grids, (previous, batch) -> decode(batch), pool);
            written = written.thenCombineAsync(decoded, (previous, batch) -> write(batch), pool);
            inFlight.add(written);
        } while (inFlight.size() < depth || Threads.result(inFlight.remove()));
    }

    private List<CapturedSubframe> read() {
        List<CapturedSubframe> batch = new ArrayList<>();
        long bytes = 0;
        while (!ended && bytes < BATCH_BYTES && batch.size() < BATCH_SUBFRAMES) {
            CapturedSubframe subframe = capture.next();
            if (subframe == null) {
                ended = true;
            } else {
                tap.accept(subframe);
                sampleSpectra(subframe);
                batch.add(subframe);
                bytes += subframe.antennas().stream()
                        .mapToInt(LocalReceiver::bytes)
                        .sum();
            }
        }
        return batch;
    }

    private void sampleSpectra(CapturedSubframe subframe) {
        SubframePlan plan = subframe.plan();
        if (spectra.takes(plan.tti())) {
            demodulators
                    .get()
                    .spectra(plan.tti(), occasions.region(plan), subframe.antennas())
                    .forEach(pictures);
        }
    }

    private List<Demodulated> demodulate(List<CapturedSubframe> batch) {
        FrameDemodulator demodulator = demodulators.get();
        List<Demodulated> demodulated = new ArrayList<>(batch.size());
        for (CapturedSubframe subframe : batch) {
            GridRegion region = occasions.region(subframe.plan());
            List<Grid> grids = new ArrayList<>();
            for (AntennaFrame frame : subframe.antennas()) {
                Grid grid = demodulator.demodulate(frame, region);
                if (grid != null) {
                    grids.add(grid);
                }
            }
            demodulated.add(new Demodulated(subframe.plan(), grids));
            capture.recycle(subframe);
        }
        return demodulated;
    }

    private List<Decoded> decode(List<Demodulated> batch) {
        return batch.stream().map(this::decode).toList();
    }

    private Decoded decode(Demodulated subframe) {
        SubframeUci uci = decoder.decode(subframe.plan(), subframe.grids());
        if (views.takes(uci.tti())) {
            pictures.accept(probe.view(subframe.plan(), subframe.grids(), uci));
        }
        return new Decoded(subframe.plan(), uci);
    }

    /** Returns false for an empty batch, which is past the capture's end. */
    private boolean write(List<Decoded> batch) {
        for (Decoded subframe : batch) {
            results.accept(new SubframeResults(
                    subframe.plan(), subframe.uci(), router.route(subframe.plan(), subframe.uci())));
        }
        return !batch.isEmpty();
    }

    private static int bytes(AntennaFrame frame) {
        if (frame instanceof AntennaFrame.Demodulated demodulated) {
            return 2 * Float.BYTES * demodulated.grid().region().size();
        }
        return frame instanceof AntennaFrame.Samples samples ? samples.bytes().length : 0;
    }

    private record Demodulated(SubframePlan plan, List<Grid> grids) {}

    private record Decoded(SubframePlan plan, SubframeUci uci) {}
}
