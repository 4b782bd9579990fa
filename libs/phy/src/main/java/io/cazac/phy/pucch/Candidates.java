package io.cazac.phy.pucch;

import java.util.ArrayList;
import java.util.List;

/** The candidates of one pair of RBs. */
final class Candidates {
    private final List<Candidate> members = new ArrayList<>();

    int size() {
        return members.size();
    }

    Candidate get(int index) {
        return members.get(index);
    }

    void add(Candidate candidate) {
        members.add(candidate);
    }

    void clear() {
        members.clear();
    }

    /** Returns whether another reading of the same channel fits better, or as well and comes first. */
    boolean hasBetterRival(int index) {
        Candidate candidate = get(index);
        for (int i = 0; i < size(); i++) {
            Candidate rival = get(i);
            if (i != index
                    && rival.sharesChannelWith(candidate)
                    && (i < index ? rival.margin() >= candidate.margin() : rival.margin() > candidate.margin())) {
                return true;
            }
        }
        return false;
    }
}
