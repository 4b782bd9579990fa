package io.cazac.simulator.score;

import io.cazac.capture.BadInputException;
import io.cazac.capture.csv.UciRows;
import io.cazac.mac.uci.Measurement;
import io.cazac.mac.uci.SubframeUci;
import io.cazac.mac.uci.Uci;
import io.cazac.mac.uci.UciKind;
import io.cazac.mac.uci.UciValue;
import io.cazac.mac.uci.UciValue.Absent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Counts a receiver's errors against the truth, a subframe at a time and in constant memory.
 *
 * <p>An absent row counts as missing, and reads as silence. A report is lost if any of its fields is wrong. Feedback that went
 * on the PUSCH is no trial.
 */
public final class Score {
    /** The largest RMS error allowed in a sounding's SNR. */
    public static final double SRS_SNR_LIMIT_DB = 1.0;

    /** The largest RMS error allowed in a sounding's timing: half a step of timing advance. */
    public static final double SRS_TIMING_LIMIT_US = 0.26;

    private static final List<UciKind> REPORT_FIELDS = List.of(UciKind.CQI, UciKind.CQI_DELTA, UciKind.PMI, UciKind.RI);

    private final double[] events = new double[Figure.values().length];
    private final long[] trials = new long[Figure.values().length];
    private long soundings;
    private double snrSquares;
    private double timingSquares;

    /** Scores a uci.csv against a truth.csv. */
    public static Score of(Path truthFile, Path resultsFile) {
        Score score = new Score();
        try (UciRows truth = new UciRows(truthFile);
                UciRows results = new UciRows(resultsFile)) {
            if (truth.nextTti() == UciRows.END) {
                throw new BadInputException(truthFile, "has no rows, so there is nothing to score");
            }
            for (long tti; (tti = Math.min(truth.nextTti(), results.nextTti())) != UciRows.END; ) {
                score.add(truth.read(tti), results.read(tti));
            }
        }
        return score;
    }

    /** Adds one subframe. */
    public void add(SubframeUci truth, SubframeUci heard) {
        if (truth.tti() != heard.tti()) {
            throw new IllegalArgumentException("TTI " + heard.tti() + " cannot be scored against TTI " + truth.tti());
        }
        for (Uci sent : truth.results()) {
            if (!isExtraField(sent)) {
                judge(sent, truth, heard);
            }
        }
        Uci previous = null;
        for (Uci row : heard.results()) {
            count(Figure.UNEXPECTED, !isExtraField(row) && truth.find(row.rnti(), row.kind()) == null);
            count(
                    Figure.DUPLICATES,
                    previous != null && previous.rnti() == row.rnti() && previous.kind() == row.kind());
            previous = row;
        }
    }

    @SuppressWarnings("EnumOrdinal")
    public ErrorRate get(Figure figure) {
        return new ErrorRate(events[figure.ordinal()], trials[figure.ordinal()]);
    }

    /** Returns the RMS error of the SNR of the soundings that were heard; 0 if none was. */
    public double srsSnrRmsDb() {
        return Math.sqrt(snrSquares / Math.max(1, soundings));
    }

    /** Returns the RMS error of their timing. */
    public double srsTimingRmsUs() {
        return Math.sqrt(timingSquares / Math.max(1, soundings));
    }

    /** Returns the keys of the figures that are over their limits. See {@link ErrorRate#exceeds}. */
    public List<String> overLimit() {
        List<String> failed = new ArrayList<>();
        for (Figure figure : Figure.values()) {
            if (get(figure).exceeds(figure.limit())) {
                failed.add(figure.key());
            }
        }
        if (!(srsSnrRmsDb() <= SRS_SNR_LIMIT_DB)) {
            failed.add("srs_snr_db_rms");
        }
        if (!(srsTimingRmsUs() <= SRS_TIMING_LIMIT_US)) {
            failed.add("srs_timing_us_rms");
        }
        return failed;
    }

    /** Returns a table of the figures that had trials, and a verdict. */
    @Override
    public String toString() {
        StringBuilder table = new StringBuilder(line("%-24s %8s %9s %9s %8s", "", "errors", "trials", "rate", "limit"));
        for (Figure figure : Figure.values()) {
            ErrorRate count = get(figure);
            boolean bookkeeping = figure.compareTo(Figure.MISSING) >= 0;
            if (bookkeeping ? count.events() > 0 : count.trials() > 0) {
                String errors = Double.toString(count.events()).replaceFirst("\\.0$", "");
                table.append(line(
                        "%-24s %8s %9d %7.2f %% %6.1f %%",
                        figure.description(), errors, count.trials(), 100 * count.rate(), 100 * figure.limit()));
            }
        }
        if (soundings > 0) {
            String format = "%-43s %6.2f %2s %5.2f %2s";
            table.append(line(format, "Sounding SNR, RMS error", srsSnrRmsDb(), "dB", SRS_SNR_LIMIT_DB, "dB"));
            table.append(line(format, "Sounding timing, RMS error", srsTimingRmsUs(), "us", SRS_TIMING_LIMIT_US, "us"));
        }
        List<String> failed = overLimit();
        return table + (failed.isEmpty() ? "All within limits." : "Over the limit: " + String.join(", ", failed) + ".");
    }

    private static String line(String format, Object... values) {
        return String.format(Locale.ROOT, format, values) + "\n";
    }

    private void judge(Uci sent, SubframeUci truth, SubframeUci heard) {
        Uci row = heard.find(sent.rnti(), sent.kind());
        UciValue value = valueOf(row);
        count(Figure.MISSING, row == null);
        if (sent.kind() == UciKind.ACK) {
            judgeFeedback(sent.value(), value);
        } else if (sent.value() instanceof UciValue.Request request) {
            boolean detected = value instanceof UciValue.Request answer && answer.positive();
            count(request.positive() ? Figure.SR_MISSED : Figure.SR_FALSE, detected != request.positive());
        } else if (sent.value() == Absent.DTX) {
            count(sent.kind() == UciKind.SRS ? Figure.SRS_FALSE : Figure.REPORT_FALSE, value != Absent.DTX);
        } else if (sent.kind() == UciKind.SRS) {
            judgeSounding(sent, row);
        } else {
            count(Figure.REPORT_LOST, !sameReport(sent.rnti(), truth, heard));
        }
    }

    private void judgeFeedback(UciValue sent, UciValue heard) {
        UciValue.Ack answer = heard instanceof UciValue.Ack ack ? ack : null;
        if (sent == Absent.DTX) {
            double acks = answer == null ? 0 : (double) Integer.bitCount(answer.bits()) / answer.codewords();
            count(Figure.DTX_TO_ACK, acks);
            count(Figure.DTX_TO_NACK, answer == null ? 0 : 1 - acks);
        } else if (sent instanceof UciValue.Ack ack) {
            for (int codeword = 0; codeword < ack.codewords(); codeword++) {
                boolean detected = answer != null && codeword < answer.codewords();
                boolean readAsAck = answer != null && detected && answer.acknowledges(codeword);
                if (ack.acknowledges(codeword)) {
                    count(Figure.ACK_MISSED, !readAsAck);
                } else {
                    count(Figure.NACK_TO_ACK, readAsAck);
                    count(Figure.NACK_TO_DTX, !detected);
                }
            }
        }
    }

    private void judgeSounding(Uci sent, @Nullable Uci heard) {
        boolean found = sent.value().equals(valueOf(heard));
        count(Figure.SRS_LOST, !found);
        Measurement expected = sent.measurement();
        if (found && heard != null && expected != null) {
            Measurement measured = heard.measurement();
            double snrError = measured == null ? Double.NaN : measured.snrDb() - expected.snrDb();
            double timingError = measured == null ? Double.NaN : measured.timingUs() - expected.timingUs();
            soundings++;
            snrSquares += snrError * snrError;
            timingSquares += timingError * timingError;
        }
    }

    private static boolean sameReport(int rnti, SubframeUci truth, SubframeUci heard) {
        for (UciKind field : REPORT_FIELDS) {
            if (!valueOf(truth.find(rnti, field)).equals(valueOf(heard.find(rnti, field)))) {
                return false;
            }
        }
        return true;
    }

    private static UciValue valueOf(@Nullable Uci row) {
        return row == null ? Absent.DTX : row.value();
    }

    /** These rows exist only when a report is decoded, and are judged with its CQI. */
    private static boolean isExtraField(Uci row) {
        return row.kind() == UciKind.PMI || row.kind() == UciKind.CQI_DELTA;
    }

    private void count(Figure figure, boolean happened) {
        count(figure, happened ? 1 : 0);
    }

    @SuppressWarnings("EnumOrdinal")
    private void count(Figure figure, double share) {
        events[figure.ordinal()] += share;
        trials[figure.ordinal()]++;
    }
}
