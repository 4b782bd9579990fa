package io.cazac.simulator.score;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * An error rate, measured at several SNRs.
 *
 * @param points kept in the order of their SNRs
 */
public record ErrorCurve(List<Point> points) {
    /** One measurement. */
    public record Point(double snrDb, ErrorRate errors) {}

    /**
     * The SNR at which a curve meets a target.
     *
     * @param uncertaintyDb half the width of its 95 % interval
     */
    public record Crossing(double snrDb, double uncertaintyDb) {}

    public ErrorCurve {
        points =
                points.stream().sorted(Comparator.comparingDouble(Point::snrDb)).toList();
    }

    /**
     * Finds where the rate falls to a target for good, on the line in log rate between the last point above it and the next.
     * The interval carries the points' binomial error through that line. It gives no credit for having two points, which makes
     * up for the doubt in the slope.
     *
     * @return empty unless there are points on both sides
     */
    public Optional<Crossing> crossing(double target) {
        int next = points.size();
        while (next > 0 && points.get(next - 1).errors().rate() <= target) {
            next--;
        }
        if (next == 0 || next == points.size()) {
            return Optional.empty();
        }
        Point above = points.get(next - 1);
        Point below = points.get(next);
        // No error at all has no logarithm. It counts as half of one, or as the target if that is less.
        double trials = (double) below.errors().trials();
        ErrorRate fewer = new ErrorRate(
                Math.max(below.errors().events(), Math.min(0.5, target * trials)),
                below.errors().trials());
        double fall = StrictMath.log(above.errors().rate() / fewer.rate());
        double share = StrictMath.log(above.errors().rate() / target) / fall;
        double variance = (1 - share) * logVariance(above.errors()) + share * logVariance(fewer);
        double stepDb = below.snrDb() - above.snrDb();
        return Optional.of(
                new Crossing(above.snrDb() + share * stepDb, ErrorRate.Z_95 * Math.sqrt(variance) * stepDb / fall));
    }

    private static double logVariance(ErrorRate errors) {
        return (1 - errors.rate()) / errors.events();
    }
}
