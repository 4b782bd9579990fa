package io.cazac.simulator.study;

/** The first four moments of independent draws of a non-negative quantity. */
final class Moments {
    private long count;
    private double sum;
    private double sumOfSquares;
    private double sumOfCubes;
    private double sumOfFourthPowers;

    void add(double draw) {
        double square = draw * draw;
        count++;
        sum += draw;
        sumOfSquares += square;
        sumOfCubes += square * draw;
        sumOfFourthPowers += square * square;
    }

    Estimate mean() {
        return Estimate.around(sum / count, Math.sqrt(variance() / count), count);
    }

    /** Returns the standard deviation. Its interval comes from the fourth moment, so the draws need not be normal. */
    Estimate deviation() {
        double mean = sum / count;
        double fourthMoment =
                (sumOfFourthPowers - mean * (4 * sumOfCubes - mean * (6 * sumOfSquares - 3 * mean * sum))) / count;
        double errorOfVariance = Math.sqrt(Math.max(fourthMoment - variance() * variance(), 0) / count);
        double deviation = Math.sqrt(variance());
        return Estimate.around(deviation, deviation == 0 ? 0 : errorOfVariance / (2 * deviation), count);
    }

    private double variance() {
        return Math.max(sumOfSquares - sum * sum / count, 0) / (count - 1);
    }
}
