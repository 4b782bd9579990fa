package io.cazac.bench;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;

/** The unit of speed: FFTW's 14 transforms of 2048 points, which is one antenna's 20 MHz subframe. */
public final class Fftw implements Runnable {
    private static final int SIZE = 2048;
    private static final int SYMBOLS = 14;
    private static final long BYTES = 2L * Float.BYTES * SIZE * SYMBOLS;
    private static final int FORWARD = -1;
    private static final int MEASURE = 0;

    private final Function execute;
    private final Object[] plan;

    /** Plans the transforms. Their memory lasts as long as the process. */
    public Fftw() {
        NativeLibrary library = load();
        Function allocate = library.getFunction("fftwf_malloc");
        Pointer in = allocate.invokePointer(new Object[] {BYTES});
        Pointer out = allocate.invokePointer(new Object[] {BYTES});
        Object[] shape = {1, new int[] {SIZE}, SYMBOLS, in, null, 1, SIZE, out, null, 1, SIZE, FORWARD, MEASURE};
        this.plan = new Object[] {library.getFunction("fftwf_plan_many_dft").invokePointer(shape)};
        this.execute = library.getFunction("fftwf_execute");
        in.setMemory(0, BYTES, (byte) 0x3f);
    }

    @Override
    public void run() {
        execute.invokeVoid(plan);
    }

    private static NativeLibrary load() {
        try {
            return NativeLibrary.getInstance("fftw3f");
        } catch (UnsatisfiedLinkError absent) {
            throw new IllegalStateException("FFTW is not installed; on Debian it is libfftw3-single3", absent);
        }
    }
}
