package io.cazac.simulator.conformance;

/** What is sent and counted in a test. Each allows 1 % of errors. */
public enum Procedure {
    /** Clauses 8.3.2 and 8.3.1: missed ACKs, and silence read as ACK. */
    ACK("1a-single", "Format 1a, one UE", 2),
    /** Clauses 8.3.4 and 8.3.1: the same beside three other UEs in the RB, which never fall silent. */
    MULTI_USER_ACK("1a-multi", "Format 1a, four UEs", 2),
    /** Clause 8.3.8: four-bit reports that are wrong or taken for silence, and silence read as a report. */
    REPORT("2-dtx", "Format 2, DTX detection on", 1),
    /** Clause 8.3.3: four-bit reports that are wrong, when every one is decoded. */
    FORCED_REPORT("2-forced", "Format 2, DTX detection off", 1);

    private final String key;
    private final String title;
    private final int goalDb;

    Procedure(String key, String title, int goalDb) {
        this.key = key;
        this.title = title;
        this.goalDb = goalDb;
    }

    /** Returns the margin over the standard that this receiver is held to. */
    public int goalDb() {
        return goalDb;
    }

    String key() {
        return key;
    }

    String title() {
        return title;
    }

    boolean isReport() {
        return this == REPORT || this == FORCED_REPORT;
    }
}
