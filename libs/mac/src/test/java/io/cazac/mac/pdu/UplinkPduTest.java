package io.cazac.mac.pdu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cazac.mac.pdu.BufferStatus.AllGroups;
import io.cazac.mac.pdu.BufferStatus.OneGroup;
import io.cazac.mac.pdu.BufferStatus.Size;
import io.cazac.testing.NeedsReferenceData;
import io.cazac.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UplinkPduTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final Sdu DATA = new Sdu(1, HEX.parseHex("abcd"));

    @Test
    void shouldReadAndWriteTheCheckValue() {
        byte[] block = HEX.parseHex("3d3a21021f4a28abcd0000");
        List<MacElement> elements = List.of(new OneGroup(1, Size.of(37), false), PowerHeadroom.of(17.9), DATA);

        assertThat(UplinkPdu.parse(block)).isEqualTo(new UplinkPdu(elements, null));
        assertThat(UplinkPdu.build(elements, block.length)).isEqualTo(block);
    }

    @Test
    void shouldLayOutTheOtherControlElementsAndALongLength() {
        List<MacElement> elements = List.of(
                new CRnti(0x1234),
                new AllGroups(List.of(new Size(1), new Size(2), new Size(3), new Size(63))),
                new OneGroup(3, new Size(1), true),
                new Sdu(10, new byte[128]),
                DATA);

        assertThat(HEX.formatHex(UplinkPdu.build(elements, UplinkPdu.leastBytes(elements))))
                .isEqualTo("3b3e3c2a808001" + "1234" + "0420ff" + "c1" + "00".repeat(128) + "abcd");
    }

    @ParameterizedTest
    @CsvSource({"01abcd", "3f01abcd", "3f3f01abcd", "21021fabcd00"})
    void shouldPadAtTheFrontUpToTwoBytesAndThenAtTheEnd(String block) {
        assertThat(HEX.formatHex(UplinkPdu.build(List.of(DATA), block.length() / 2)))
                .isEqualTo(block);
    }

    @Test
    void shouldStepOverAnExtendedHeadroomReport() {
        assertThat(UplinkPdu.parse(HEX.parseHex("390301002820abcd")).elements()).containsExactly(DATA);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3f3f|the header does not end within the block's 2 bytes",
                "21|the header does not end within the block's 1 bytes",
                "2180|the header does not end within the block's 2 bytes",
                "3d0b00|byte 1 has the reserved LCID 11",
                "21051fab|the header describes 8 bytes, and the block has 4",
                "1e00|the header describes 4 bytes, and the block has 2",
                "1d0000|the header describes 2 bytes, and the block has 3"
            })
    void shouldSayWhyAPduIsMalformed(String block, String fault) {
        assertThat(UplinkPdu.parse(HEX.parseHex(block))).isEqualTo(new UplinkPdu(List.of(), fault));
    }

    @Test
    void shouldReadBackWhateverItBuildsAndRefuseWhatDoesNotFit() {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            List<MacElement> elements =
                    Stream.generate(() -> draw(random)).limit(random.nextInt(6)).toList();
            int least = UplinkPdu.leastBytes(elements);

            assertThat(UplinkPdu.parse(UplinkPdu.build(elements, least + random.nextInt(7))))
                    .isEqualTo(new UplinkPdu(elements, null));
            assertThatThrownBy(() -> UplinkPdu.build(elements, least - 1)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void shouldGiveAResultForAnyBytesAndFindNoMoreThanTheyHold() {
        var random = new Random(2);
        int malformed = 0;
        for (int trial = 0; trial < 50_000; trial++) {
            byte[] block = new byte[random.nextInt(12)];
            random.nextBytes(block);

            UplinkPdu pdu = UplinkPdu.parse(block);

            assertThat(UplinkPdu.leastBytes(pdu.elements()))
                    .isLessThanOrEqualTo(pdu.fault() == null ? block.length : 0);
            malformed += pdu.fault() == null ? 0 : 1;
        }
        assertThat(malformed).isBetween(10_000, 45_000);
    }

    @Test
    @NeedsReferenceData
    void shouldHaveTheStandardsBufferSizes() throws IOException {
        List<String> rows = Files.readAllLines(Shared.path("spec/tables/bsr.csv"));
        for (int index = 0; index < 63; index++) {
            int maxBytes = Integer.parseInt(rows.get(1 + index).split(",", -1)[1]);

            assertThat(new Size(index).maxBytes()).isEqualTo(maxBytes);
            assertThat(Size.of(maxBytes).index()).isEqualTo(index);
            assertThat(Size.of(maxBytes + 1).index()).isEqualTo(index + 1);
        }
    }

    private static MacElement draw(Random random) {
        return switch (random.nextInt(6)) {
            case 0 -> new CRnti(random.nextInt(0x10000));
            case 1 -> PowerHeadroom.of(random.nextInt(-30, 50));
            case 2 -> new OneGroup(random.nextInt(4), new Size(random.nextInt(64)), random.nextBoolean());
            case 3 -> new AllGroups(random.ints(4, 0, 64).mapToObj(Size::new).toList());
            default -> {
                byte[] bytes = new byte[random.nextBoolean() ? random.nextInt(126, 130) : random.nextInt(600)];
                random.nextBytes(bytes);
                yield new Sdu(random.nextInt(11), bytes);
            }
        };
    }
}
