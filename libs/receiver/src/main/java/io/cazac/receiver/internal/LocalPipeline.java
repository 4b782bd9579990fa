package io.cazac.receiver.internal;

import io.cazac.capture.AntennaFrame;
import io.cazac.mac.diagnostic.Sampler;
import io.cazac.phy.GridRegion;
import io.cazac.receiver.UplinkCapture;
import io.cazac.receiver.UplinkSubframe;
import io.cazac.receiver.internal.stage.DecoderStage;
import io.cazac.receiver.internal.stage.RecordType;
import io.cazac.receiver.internal.stage.StageKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Runs stages over a capture on a pool of threads. Subframes travel in batches. Any number are demodulated at once; every other
 * step has state, so it takes the batches in order, beside the other steps.
 */
public final class LocalPipeline {
    /** A batch is large enough to be worth a handover between threads, and small enough to stay in a core's cache. */
    private static final int BATCH_BYTES = 768 << 10;

    private static final int BATCH_SUBFRAMES = 32;
    private static final int MAX_BATCHES_IN_FLIGHT = 16;

    private final UplinkCapture capture;
    private final List<LocalStage> stages;
    private final RunListener listener;
    private final int batchSubframes;
    private final DecoderStage.Regions regions = new DecoderStage.Regions();
    private final Sampler spectra = Sampler.fromStart();
    private final Queue<FrameDemodulator> idleDemodulators = new ConcurrentLinkedQueue<>();
    private boolean ended;

    /** A subframe that has been read, and what to demodulate of it. */
    private record Read(UplinkSubframe subframe, GridRegion region, boolean withSpectra) {}

    /** Makes a pipeline. With {@code live}, no subframe waits for later ones to fill its batch. */
    public LocalPipeline(UplinkCapture capture, List<StageKind> stages, boolean live, RunListener listener) {
        this.batchSubframes = live ? 1 : BATCH_SUBFRAMES;
        this.capture = capture;
        this.stages = stages.stream().map(LocalStage::new).toList();
        this.listener = listener;
    }

    /** Receives the whole capture, and throws whatever a step throws. */
    public void run(int threads) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, work -> {
            var thread = new Thread(work, "decode");
            thread.setDaemon(true);
            return thread;
        });
        try {
            run(pool, Math.min(2 * threads, MAX_BATCHES_IN_FLIGHT));
        } finally {
            pool.shutdownNow();
        }
        stages.forEach(stage -> stage.finish().forEach(listener::recorded));
    }

    private void run(ExecutorService pool, int depth) {
        CompletableFuture<List<Read>> read = CompletableFuture.completedFuture(List.of());
        List<CompletableFuture<List<LocalSubframe>>> latest =
                new ArrayList<>(Collections.nCopies(stages.size(), CompletableFuture.completedFuture(List.of())));
        CompletableFuture<Boolean> delivered = CompletableFuture.completedFuture(true);
        Queue<CompletableFuture<Boolean>> inFlight = new ArrayDeque<>();
        do {
            read = read.thenApplyAsync(previous -> read(), pool);
            CompletableFuture<List<LocalSubframe>> batch = read.thenApplyAsync(this::demodulate, pool);
            for (int i = 0; i < stages.size(); i++) {
                LocalStage stage = stages.get(i);
                batch = batch.thenCombineAsync(latest.get(i), (subframes, previous) -> process(stage, subframes), pool);
                latest.set(i, batch);
            }
            delivered = batch.thenCombineAsync(delivered, (subframes, previous) -> deliver(subframes), pool);
            inFlight.add(delivered);
        } while (inFlight.size() < depth || await(inFlight.remove()));
    }

    private List<Read> read() {
        List<Read> batch = new ArrayList<>();
        long bytes = 0;
        while (!ended && bytes < BATCH_BYTES && batch.size() < batchSubframes) {
            UplinkSubframe subframe = capture.next();
            if (subframe == null) {
                ended = true;
            } else {
                listener.captured(subframe);
                batch.add(new Read(
                        subframe, regions.of(subframe.cell(), subframe.plan()), spectra.takes(subframe.tti())));
                bytes += subframe.antennas().stream()
                        .mapToInt(LocalPipeline::bytes)
                        .sum();
            }
        }
        return batch;
    }

    private List<LocalSubframe> demodulate(List<Read> batch) {
        FrameDemodulator demodulator = Objects.requireNonNullElseGet(idleDemodulators.poll(), FrameDemodulator::new);
        List<LocalSubframe> demodulated = new ArrayList<>(batch.size());
        for (Read read : batch) {
            UplinkSubframe frames = read.subframe;
            var subframe = new LocalSubframe(frames.cell(), frames.plan());
            subframe.add(RecordType.GRIDS, demodulator.demodulate(frames.antennas(), read.region));
            if (read.withSpectra) {
                demodulator
                        .spectra(frames.tti(), read.region, frames.antennas())
                        .forEach(spectrum -> subframe.add(RecordType.DIAGNOSTICS, spectrum));
            }
            capture.recycle(frames.antennas());
            demodulated.add(subframe);
        }
        idleDemodulators.add(demodulator);
        return demodulated;
    }

    private static List<LocalSubframe> process(LocalStage stage, List<LocalSubframe> batch) {
        batch.forEach(stage::process);
        return batch;
    }

    /** Returns false for an empty batch, which is past the capture's end. */
    private boolean deliver(List<LocalSubframe> batch) {
        for (LocalSubframe subframe : batch) {
            subframe.records().forEach(listener::recorded);
            listener.decoded(subframe.results());
        }
        return !batch.isEmpty();
    }

    private static boolean await(CompletableFuture<Boolean> step) {
        try {
            return step.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was interrupted");
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failed);
        }
    }

    private static int bytes(AntennaFrame frame) {
        if (frame instanceof AntennaFrame.Demodulated demodulated) {
            return 2 * Float.BYTES * demodulated.grid().region().size();
        }
        return frame instanceof AntennaFrame.Samples samples ? samples.bytes().length : 0;
    }
}
