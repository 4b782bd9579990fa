package io.cazac.phy.pusch;

import static io.cazac.phy.pusch.PuschTrack.ALIAS_HZ;
import static io.cazac.phy.pusch.PuschTrack.GREATEST_HZ;
import static io.cazac.phy.pusch.TimeInterpolation.MAX_COLUMNS;
import static io.cazac.phy.pusch.TimeInterpolation.SLOT_SECONDS;

import io.cazac.phy.internal.Decibels;

/**
 * Finds a UE's frequency error. The two DMRS give it but for a multiple of 2 kHz, and give nothing where the PUSCH hops. The rest comes
 * from the track and from the fourth power of the data, whose phase does not depend on the bits.
 */
final class FrequencyEstimator {
    /** The phase that 1 Hz builds up in a slot. */
    static final double RADIANS_PER_HZ = 2 * Math.PI * SLOT_SECONDS;

    private static final int SEARCH_STEP_HZ = 20;
    private static final int MOST_ROWS = 600;
    private static final int ROWS_OF_A_CLEAR_SIGNAL = 72;
    private static final double CLEAR_NOISE = 0.25;

    /** The squared distance from the track, in variances, beyond which the frequency is taken to have jumped. */
    private static final double JUMP = 6;

    /** Leaves 5 nepers of evidence at a Doppler spread of 300 Hz, and under 1 at 600 Hz. */
    private static final double FADING_DISCOUNT = 15;

    private final TimeInterpolation time;
    private final double[] momentsRe = new double[MAX_COLUMNS];
    private final double[] momentsIm = new double[MAX_COLUMNS];
    private final double[] stepsRe = new double[MAX_COLUMNS];
    private final double[] stepsIm = new double[MAX_COLUMNS];
    private final double[] radians = new double[MAX_COLUMNS];
    private final double[] scores = new double[2 * (int) GREATEST_HZ / SEARCH_STEP_HZ + 1];
    private int columns;
    private double pilotHz;
    private double pilotVariance;
    private double surpriseHz2;
    private double frequencyHz;
    private double chanceBelow;
    private double chanceAbove;

    FrequencyEstimator(TimeInterpolation time) {
        this.time = time;
    }

    /** Weighs the turn between the DMRS against the track, and returns the turn to take out. */
    double fromPilots(double turnRadians, double turnVariance, PuschTrack track, long tti) {
        pilotVariance = Math.min(turnVariance / (RADIANS_PER_HZ * RADIANS_PER_HZ), ALIAS_HZ * ALIAS_HZ);
        double changeHz = principal(turnRadians / RADIANS_PER_HZ - track.frequencyHz());
        double expected = track.frequencyVariance(tti);
        boolean jumped = changeHz * changeHz > JUMP * (expected + pilotVariance);
        double gain = jumped ? 1 : expected / (expected + pilotVariance);
        surpriseHz2 = gain * gain * changeHz * changeHz + gain * pilotVariance;
        pilotHz = principal(track.frequencyHz() + gain * changeHz);
        return RADIANS_PER_HZ * pilotHz;
    }

    /** Chooses among the frequencies that the DMRS cannot tell apart. */
    void resolve(Equaliser symbols, Constellation constellation, PuschTrack track, long tti) {
        boolean clear = symbols.noise(0) < CLEAR_NOISE;
        measureMoments(symbols, constellation, pilotHz, clear ? ROWS_OF_A_CLEAR_SIGNAL : MOST_ROWS);
        discountFading(track.variation());
        int best = search(pilotHz, ALIAS_HZ, 1, pilotVariance, track, tti);
        double total = 0;
        for (int i = 0; i < 3; i++) {
            total += StrictMath.exp(scores[i] - scores[best]);
        }
        chanceBelow = best == 0 ? 0 : StrictMath.exp(scores[best - 1] - scores[best]) / total;
        chanceAbove = best == 2 ? 0 : StrictMath.exp(scores[best + 1] - scores[best]) / total;
        choose(pilotHz, pilotHz + (best - 1) * ALIAS_HZ);
    }

    /** Searches all frequencies, for a PUSCH that hops. */
    void fromData(Equaliser symbols, Constellation constellation, PuschTrack track, long tti) {
        measureMoments(symbols, constellation, 0, MOST_ROWS);
        discountFading(track.variation());
        int reach = scores.length / 2;
        choose(0, (double) SEARCH_STEP_HZ * (search(0, SEARCH_STEP_HZ, reach, 0, track, tti) - reach));
        double changeHz = frequencyHz - track.frequencyHz();
        surpriseHz2 = changeHz * changeHz + track.frequencyVariance(tti) / 2;
        chanceBelow = 0;
        chanceAbove = 0;
    }

    double frequencyHz() {
        return frequencyHz;
    }

    /** Returns the phase that the frequency error gives each column. */
    double[] radians() {
        return radians;
    }

    void teach(PuschTrack track, long tti) {
        track.learnFrequency(tti, frequencyHz, surpriseHz2, chanceBelow, chanceAbove);
    }

    private static double principal(double hz) {
        return hz - ALIAS_HZ * Math.rint(hz / ALIAS_HZ);
    }

    private void choose(double removedHz, double chosenHz) {
        frequencyHz = chosenHz;
        for (int column = 0; column < columns; column++) {
            radians[column] = RADIANS_PER_HZ
                    * (removedHz * time.slotsFromMiddle(column) + (chosenHz - removedHz) * time.slotsFromPilot(column));
        }
    }

    /** Sums -z^4 down each column, scaled so that the real part is a log-likelihood of the column's phase being right. */
    private void measureMoments(Equaliser symbols, Constellation constellation, double removedHz, int mostRows) {
        columns = symbols.columns();
        int rows = Math.min(symbols.rows(), mostRows);
        double eighthPowers = 0;
        for (int column = 0; column < columns; column++) {
            double scale = symbols.scale(column);
            double sumRe = 0;
            double sumIm = 0;
            for (int cell = column; cell < rows * columns; cell += columns) {
                double re = scale * symbols.re[cell];
                double im = scale * symbols.im[cell];
                double squareRe = re * re - im * im;
                double squareIm = 2 * re * im;
                double fourthRe = squareRe * squareRe - squareIm * squareIm;
                double fourthIm = 2 * squareRe * squareIm;
                sumRe -= fourthRe;
                sumIm -= fourthIm;
                eighthPowers += fourthRe * fourthRe + fourthIm * fourthIm;
            }
            momentsRe[column] = sumRe;
            momentsIm[column] = sumIm;
        }
        double mean = constellation.fourthMoment;
        double weight = 2 * mean / Math.max(eighthPowers / (rows * columns) - mean * mean, 0.1);
        for (int column = 0; column < columns; column++) {
            double angle = -4 * RADIANS_PER_HZ * removedHz * time.slotsFromMiddle(column);
            turn(column, weight * StrictMath.cos(angle), weight * StrictMath.sin(angle));
        }
    }

    /** Fading turns all of a column's symbols alike, so the evidence is bounded however many there are. */
    private void discountFading(double variation) {
        double evidence = 0;
        for (int column = 0; column < columns; column++) {
            evidence += Math.sqrt(momentsRe[column] * momentsRe[column] + momentsIm[column] * momentsIm[column]);
        }
        for (int column = 0; column < columns; column++) {
            turn(column, 1 / (1 + FADING_DISCOUNT * variation * variation * evidence), 0);
        }
    }

    /** Scores the frequencies up to some steps either side of a centre, and returns the index of the best. */
    private int search(double centreHz, double stepHz, int reach, double variance, PuschTrack track, long tti) {
        for (int column = 0; column < columns; column++) {
            double angle = -4 * RADIANS_PER_HZ * stepHz * time.slotsFromPilot(column);
            stepsRe[column] = StrictMath.cos(angle);
            stepsIm[column] = StrictMath.sin(angle);
            turn(column, StrictMath.cos(reach * angle), -StrictMath.sin(reach * angle));
        }
        int best = reach;
        for (int i = 0; i <= 2 * reach; i++) {
            double hz = centreHz + (i - reach) * stepHz;
            scores[i] = Math.abs(hz) > GREATEST_HZ
                    ? Double.NEGATIVE_INFINITY
                    : Decibels.ln(track.density(hz, variance, tti));
            for (int column = 0; column < columns; column++) {
                scores[i] += momentsRe[column];
                turn(column, stepsRe[column], stepsIm[column]);
            }
        }
        for (int i = 0; i <= 2 * reach; i++) {
            best = scores[i] > scores[best] ? i : best;
        }
        return best;
    }

    private void turn(int column, double cos, double sin) {
        double re = momentsRe[column];
        momentsRe[column] = re * cos - momentsIm[column] * sin;
        momentsIm[column] = re * sin + momentsIm[column] * cos;
    }
}
