package io.cazac.mac.decode;

/** What is known of a UE's PUSCH in a subframe, which decides whether its PUCCH is looked for. */
enum PuschPresence {
    /** It has no grant, or one that is not described and is taken to be obeyed. */
    UNKNOWN,
    /** It was heard, with its control fields, so the UE sent no PUCCH. */
    HEARD,
    /** It was not detected: the UE missed its grant, or is too weak. */
    ABSENT,
    /** Its RBs are missing from the input. What is not heard on the PUCCH is lost. */
    LOST
}
