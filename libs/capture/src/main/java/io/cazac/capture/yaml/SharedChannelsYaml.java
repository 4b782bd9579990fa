package io.cazac.capture.yaml;

import io.cazac.mac.config.AperiodicReportMode;
import io.cazac.mac.config.PuschUeConfig;
import io.cazac.phy.prach.PrachConfig;
import io.cazac.phy.pusch.BetaOffsets;
import io.cazac.phy.pusch.PuschConfig;

/** Reads and writes the keys {@code pusch} and {@code prach}, of a cell and of a UE. */
final class SharedChannelsYaml {
    private SharedChannelsYaml() {}

    static PuschConfig pusch(Section pusch) {
        pusch.only("enable64QAM", "cyclicShift", "n-SB", "hoppingMode", "pusch-HoppingOffset");
        PuschConfig defaults = PuschConfig.DEFAULT;
        return pusch.checked(() -> new PuschConfig(
                pusch.or("enable64QAM", Value::flag, defaults.enable64Qam()),
                pusch.or("cyclicShift", Value::whole, defaults.cyclicShift()),
                pusch.or("n-SB", Value::whole, defaults.hoppingSubbands()),
                pusch.or("hoppingMode", mode -> mode.oneOf(PuschConfig.HoppingMode.values()), defaults.hoppingMode()),
                pusch.or("pusch-HoppingOffset", Value::whole, defaults.hoppingOffsetRbs())));
    }

    static Flow flow(PuschConfig pusch) {
        return new Flow()
                .with("enable64QAM", pusch.enable64Qam())
                .with("cyclicShift", pusch.cyclicShift())
                .with("n-SB", pusch.hoppingSubbands())
                .with("hoppingMode", pusch.hoppingMode())
                .with("pusch-HoppingOffset", pusch.hoppingOffsetRbs());
    }

    static PrachConfig prach(Section prach) {
        prach.only(
                "rootSequenceIndex",
                "prach-ConfigIndex",
                "highSpeedFlag",
                "zeroCorrelationZoneConfig",
                "prach-FreqOffset");
        return prach.checked(() -> new PrachConfig(
                prach.get("rootSequenceIndex").whole(),
                prach.get("prach-ConfigIndex").whole(),
                prach.or("highSpeedFlag", Value::flag, false),
                prach.get("zeroCorrelationZoneConfig").whole(),
                prach.get("prach-FreqOffset").whole()));
    }

    static Flow flow(PrachConfig prach) {
        return new Flow()
                .with("rootSequenceIndex", prach.rootSequenceIndex())
                .with("prach-ConfigIndex", prach.configIndex())
                .with("highSpeedFlag", prach.highSpeed())
                .with("zeroCorrelationZoneConfig", prach.zeroCorrelationZone())
                .with("prach-FreqOffset", prach.firstRb());
    }

    static PuschUeConfig uePusch(Section ue) {
        return new PuschUeConfig(
                ue.optionalSection("pusch").map(SharedChannelsYaml::betaOffsets).orElse(BetaOffsets.DEFAULT),
                ue.find("cqi-ReportModeAperiodic")
                        .filter(value -> !value.isNull())
                        .map(mode -> mode.oneOf(AperiodicReportMode.values()))
                        .orElse(null),
                ue.find("ue-Category")
                        .filter(value -> !value.isNull())
                        .map(Value::whole)
                        .orElse(null));
    }

    private static BetaOffsets betaOffsets(Section pusch) {
        pusch.only("betaOffset-ACK-Index", "betaOffset-RI-Index", "betaOffset-CQI-Index");
        BetaOffsets defaults = BetaOffsets.DEFAULT;
        return new BetaOffsets(
                pusch.or("betaOffset-ACK-Index", Value::whole, defaults.ackIndex()),
                pusch.or("betaOffset-RI-Index", Value::whole, defaults.riIndex()),
                pusch.or("betaOffset-CQI-Index", Value::whole, defaults.cqiIndex()));
    }

    static Flow flow(BetaOffsets offsets) {
        return new Flow()
                .with("betaOffset-ACK-Index", offsets.ackIndex())
                .with("betaOffset-RI-Index", offsets.riIndex())
                .with("betaOffset-CQI-Index", offsets.cqiIndex());
    }
}
