package io.cazac.simulator.radio;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A propagation condition of TS 36.104 Annex B. Its mean power gain is 1, and {@code toString} gives its name. */
public sealed interface Channel {
    /** The largest Doppler frequency that is simulated. */
    int MAX_DOPPLER_HZ = 3000;

    /** One path that never changes, with its own phase at each antenna. */
    Channel AWGN = new Static();

    /** Reads a name such as {@code AWGN}, {@code EVA70}, {@code HST1} or {@code HST3}. */
    static Channel parse(String name) {
        String plain = name.toUpperCase(Locale.ROOT).replaceAll("[\\s_]|HZ$", "");
        Matcher fading =
                Pattern.compile("(EPA|EVA|ETU)(\\d{1,6}(?:\\.\\d{1,6})?)").matcher(plain);
        if (fading.matches()) {
            return new Fading(DelayProfile.valueOf(fading.group(1)), Double.parseDouble(fading.group(2)));
        }
        return switch (plain) {
            case "AWGN" -> AWGN;
            case "HST", "HST1" -> Train.OPEN_SPACE;
            case "HST3" -> Train.TUNNEL;
            default ->
                throw new IllegalArgumentException(
                        "the channel is " + name
                                + "; allowed: AWGN, HST1, HST3, or EPA, EVA or ETU with a Doppler frequency in Hz, as in EVA70");
        };
    }

    /** Returns the channel of a UE at a place from 0 to 1 along a train's track. Other channels are the same everywhere. */
    static Channel placed(Channel channel, double place) {
        return channel instanceof Train train ? train.startingAt(2 * train.mastSpacingM() * place) : channel;
    }

    private static void checkDoppler(double dopplerHz) {
        Limits.check("the Doppler frequency in Hz", dopplerHz, 0, MAX_DOPPLER_HZ);
    }

    /** See {@link #AWGN}. */
    record Static() implements Channel {
        @Override
        public String toString() {
            return "AWGN";
        }
    }

    /**
     * Rayleigh fading with the classical Doppler spectrum on each tap, independent between taps and antennas (B.2, B.5.2).
     *
     * @param redrawn whether each subframe gets a fade of its own, which still moves within the subframe. A measurement on
     *     a slow channel then meets as many fades as it has trials.
     */
    record Fading(DelayProfile profile, double dopplerHz, boolean redrawn) implements Channel {
        public Fading {
            checkDoppler(dopplerHz);
        }

        /** Creates fading that runs on from one subframe to the next. */
        public Fading(DelayProfile profile, double dopplerHz) {
            this(profile, dopplerHz, false);
        }

        @Override
        public String toString() {
            return profile + BigDecimal.valueOf(dopplerHz).stripTrailingZeros().toPlainString();
        }
    }

    /**
     * A train that passes a row of masts: one path, with a Doppler shift that swings as each mast goes by (B.3).
     *
     * @param startM where the train is at TTI 0. It passes a mast at half the spacing, where the shift turns negative, and
     *     the next at one and a half, where it turns positive again.
     */
    record Train(double mastSpacingM, double trackDistanceM, double speedKmh, double dopplerHz, double startM)
            implements Channel {
        /** Scenario 1. */
        public static final Train OPEN_SPACE = new Train(1000, 50, 350, 1340, 0);

        /** Scenario 3. */
        public static final Train TUNNEL = new Train(300, 2, 300, 1150, 0);

        public Train {
            Limits.check("the mast spacing in m", mastSpacingM, 1, 100_000);
            Limits.check("the distance to the track in m", trackDistanceM, 0.1, 10_000);
            Limits.check("the speed in km/h", speedKmh, 1, 1000);
            checkDoppler(dopplerHz);
        }

        public Train startingAt(double positionM) {
            return new Train(mastSpacingM, trackDistanceM, speedKmh, dopplerHz, positionM);
        }

        /** Returns the integral of the shift up to a time, in turns. It follows the distance to the mast. */
        double turns(double seconds) {
            double speed = speedKmh / 3.6;
            double laps = (startM + speed * seconds) / mastSpacingM;
            double x = mastSpacingM * (laps - Math.floor(laps) - 0.5);
            double closer = range(mastSpacingM / 2) - range(x);
            return (Math.floor(laps) % 2 == 0 ? closer : -closer) * dopplerHz / speed;
        }

        private double range(double alongTrackM) {
            return Math.sqrt(trackDistanceM * trackDistanceM + alongTrackM * alongTrackM);
        }

        @Override
        public String toString() {
            Train fromStart = startingAt(0);
            if (fromStart.equals(OPEN_SPACE)) {
                return "HST1";
            }
            return fromStart.equals(TUNNEL) ? "HST3" : "a train at " + Math.round(speedKmh) + " km/h";
        }
    }
}
