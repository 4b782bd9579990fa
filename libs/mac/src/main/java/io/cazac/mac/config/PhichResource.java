package io.cazac.mac.config;

/** phich-Resource: N_g of TS 36.211 6.9. */
public enum PhichResource {
    ONE_SIXTH(1),
    HALF(3),
    ONE(6),
    TWO(12);

    private final int sixths;

    PhichResource(int sixths) {
        this.sixths = sixths;
    }

    int groups(int bandwidthRbs) {
        return (sixths * bandwidthRbs + 47) / 48;
    }
}
