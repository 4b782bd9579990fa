package io.cazac.receiver;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.cazac.mac.pdu.BufferStatus;
import io.cazac.mac.pdu.MacElement;
import io.cazac.mac.pdu.PowerHeadroom;
import io.cazac.mac.pdu.Sdu;
import io.cazac.mac.pdu.UplinkPdu;
import io.cazac.mac.pusch.PuschResult;
import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The PDUs of a real UE, against what its base station logged of them. */
@NeedsReferenceData
class RealPduTest {
    private static final Pattern LOGGED = Pattern.compile("\\[ *(\\d+)] 0x(\\p{XDigit}+) UL (.*)");

    @Test
    void shouldFindWhatTheBaseStationFoundInEveryBlock() throws IOException {
        Path folder = Shared.capture("stack-attach");
        Map<String, String> logged = new HashMap<>();
        LOGGED.matcher(Files.readString(folder.resolve("enb.log")))
                .results()
                .forEach(line -> logged.put(
                        line.group(1) + " " + line.group(2),
                        line.group(3)
                                .replaceAll("PAD: len=\\d+", "")
                                .replaceAll(" +", " ")
                                .strip()));
        Map<String, String> byDigest = new HashMap<>();
        Map<String, String> parsed = new HashMap<>();

        try (UplinkCapture capture = UplinkCapture.open(
                folder.resolve("uplink.sigmf-meta"),
                folder.resolve("cell.yaml"),
                folder.resolve("schedule.csv"),
                warning -> {})) {
            Receiver.decode(capture, subframe -> {
                for (PuschResult result : subframe.pusch().results()) {
                    if (result.block() != null) {
                        UplinkPdu pdu = UplinkPdu.parse(result.block().bytes());
                        assertThat(pdu.fault()).as("TTI %d", subframe.tti()).isNull();
                        byDigest.put(
                                result.sha256(),
                                pdu.elements().stream()
                                        .map(RealPduTest::asLogged)
                                        .collect(joining(" ")));
                    }
                    // The base station may have needed a later attempt than we did.
                    parsed.put(
                            subframe.tti() + " " + Integer.toHexString(result.rnti()),
                            byDigest.getOrDefault(result.sha256(), "no block"));
                }
            });
        }

        logged.keySet().retainAll(parsed.keySet());
        assertThat(logged).hasSizeGreaterThan(690);
        assertThat(parsed).containsAllEntriesOf(logged);
    }

    private static String asLogged(MacElement element) {
        if (element instanceof Sdu sdu) {
            return "LCID=" + sdu.lcid() + " len=" + sdu.size();
        } else if (element instanceof PowerHeadroom headroom) {
            return "PHR: ph=" + headroom.db() + ".0";
        } else if (element instanceof BufferStatus.OneGroup report) {
            return "SBSR: lcg=" + report.group() + " b=" + report.size().index();
        } else if (element instanceof BufferStatus.AllGroups report) {
            return report.sizes().stream()
                    .map(size -> String.valueOf(size.index()))
                    .collect(joining(" ", "LBSR: b=", ""));
        }
        return element.toString();
    }
}
