package io.cazac.phy.scfdma;

import static io.cazac.phy.CyclicPrefix.EXTENDED;
import static io.cazac.phy.CyclicPrefix.NORMAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumerologyTest {
    @ParameterizedTest
    @CsvSource({
        "6,128,10,9,32",
        "15,256,20,18,64",
        "25,512,40,36,128",
        "50,1024,80,72,256",
        "75,1536,120,108,384",
        "100,2048,160,144,512"
    })
    void hasTheUsualSizesForEachBandwidth(int rbs, int size, int first, int other, int extended) {
        Numerology normal = Numerology.forBandwidth(rbs, NORMAL);

        assertThat(normal.fftSize()).isEqualTo(size);
        assertThat(normal.prefixLength(7)).isEqualTo(first);
        assertThat(normal.prefixLength(8)).isEqualTo(other);
        assertThat(normal.symbolStart(13) + size).isEqualTo(normal.samplesPerSubframe());
        assertThat(Numerology.forBandwidth(rbs, EXTENDED).symbolStart(7)).isEqualTo(7 * size + 8 * extended);
    }

    @ParameterizedTest
    @ValueSource(ints = {Integer.MIN_VALUE, 0, 64, 192, 640, 1152, 32_768})
    void refusesOtherFftSizes(int size) {
        assertThatIllegalArgumentException().isThrownBy(() -> new Numerology(size, NORMAL));
    }

    @Test
    void knowsWhichRatesNeedResampling() {
        assertThat(Numerology.forSampleRate(5.76e6, NORMAL)).contains(new Numerology(384, NORMAL));
        assertThat(Numerology.forSampleRate(10e6, NORMAL)).isEmpty();
        assertThat(Numerology.forSampleRate(1_920_001, NORMAL)).isEmpty();
    }
}
