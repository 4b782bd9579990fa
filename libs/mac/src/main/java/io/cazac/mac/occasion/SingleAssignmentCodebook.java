package io.cazac.mac.occasion;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.uci.UciValue;
import java.util.List;

/** FDD with one carrier: a bit for each codeword, on the resource of the assignment's lowest CCE (TS 36.213 10.1.2.1). */
record SingleAssignmentCodebook(Assignment assignment) implements AckCodebook {
    @Override
    public List<Assignment> assignments() {
        return List.of(assignment);
    }

    @Override
    public int codewords() {
        return assignment.codewords();
    }

    @Override
    public int resourceIndex(CellConfig cell) {
        return cell.ackResource(assignment.cce());
    }

    @Override
    public int signalBits() {
        return assignment.codewords();
    }

    @Override
    public int encode(UciValue.Ack outcomes) {
        return outcomes.bits();
    }

    @Override
    public UciValue.Ack decode(int bits) {
        return new UciValue.Ack(codewords(), bits);
    }
}
