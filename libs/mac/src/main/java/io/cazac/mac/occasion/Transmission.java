package io.cazac.mac.occasion;

/**
 * What a UE sends in a subframe, once the collision rules have been applied.
 *
 * @param resource the one PUCCH resource that it uses. On {@code SR} it asks for a grant, on {@code REPORT} it reports.
 * @param ackBits the ACK bits on that resource: 0, 1 or 2
 * @param shortened whether the PUCCH leaves out its last symbol
 * @param sounds whether the SRS is sent
 */
public record Transmission(Resource resource, int ackBits, boolean shortened, boolean sounds) {
    /** The PUCCH resources that a UE chooses from. */
    public enum Resource {
        NONE,
        ACK,
        SR,
        REPORT
    }
}
