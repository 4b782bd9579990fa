package io.cazac.phy;

/**
 * Ceilings on how often the receiver hears something where nothing was sent. It aims at about 0.7 of each.
 *
 * @param dtxToAck false ACK bits for each bit that was expected and not sent (TS 36.104 8.3.1)
 * @param sr false scheduling requests for each silent occasion
 * @param report false CQI or RI reports for each silent occasion; 1 turns DTX detection off, so that every report is decoded
 * @param srs false soundings for each silent occasion
 */
public record FalseAlarmRates(double dtxToAck, double sr, double report, double srs) {
    public static final FalseAlarmRates DEFAULT = new FalseAlarmRates(0.01, 0.001, 0.01, 0.01);

    public FalseAlarmRates {
        check("dtxToAck", dtxToAck);
        check("sr", sr);
        check("report", report);
        check("srs", srs);
    }

    private static void check(String name, double rate) {
        if (!(rate >= 1e-6 && rate <= 1)) {
            throw new IllegalArgumentException(
                    "the false-alarm rate " + name + " is " + rate + "; allowed: 0.000001 to 1");
        }
    }
}
