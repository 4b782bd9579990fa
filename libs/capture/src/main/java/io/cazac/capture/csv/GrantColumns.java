package io.cazac.capture.csv;

import io.cazac.capture.BadInputException;
import io.cazac.mac.occasion.PuschGrant;
import io.cazac.phy.Carrier;
import io.cazac.phy.pusch.Hopping;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The columns of schedule.csv that describe a PUSCH. */
final class GrantColumns {
    static final List<String> NAMES =
            List.of("first_rb", "rbs", "mcs", "rv", "new_data", "dmrs_shift", "cqi_request", "hopping");

    private final CsvTable table;
    private final WholeNumbers numbers;
    private final Map<String, Integer> columns = new HashMap<>();

    GrantColumns(CsvTable table, WholeNumbers numbers) {
        this.table = table;
        this.numbers = numbers;
        for (String name : NAMES) {
            columns.put(name, table.column(name));
        }
    }

    /** Returns the current row's grant, or null if the row has no {@code rbs}. A wrong value is a {@link BadInputException}. */
    @Nullable
    PuschGrant read(int rnti) {
        if (isEmpty("rbs")) {
            return null;
        }
        return new PuschGrant(
                rnti,
                whole("first_rb", 0, Carrier.MAX_BANDWIDTH_RBS - 1),
                whole("rbs", 1, Carrier.MAX_BANDWIDTH_RBS),
                whole("mcs", 0, 31),
                isEmpty("rv") ? 0 : whole("rv", 0, 3),
                isEmpty("new_data") || whole("new_data", 0, 1) == 1,
                isEmpty("dmrs_shift") ? 0 : whole("dmrs_shift", 0, 7),
                !isEmpty("cqi_request") && whole("cqi_request", 0, 1) == 1,
                hopping());
    }

    static void write(PuschGrant grant, CsvOutput out) {
        out.add(grant.firstRb()).add(grant.rbCount()).add(grant.mcs()).add(grant.redundancyVersion());
        out.add(grant.newData() ? 1 : 0)
                .add(grant.dmrsShift())
                .add(grant.cqiRequest() ? 1 : 0)
                .add(text(grant.hopping()));
    }

    private Hopping hopping() {
        String cell = table.cell(column("hopping"));
        return Arrays.stream(Hopping.values())
                .filter(hopping -> text(hopping).equals(cell.equals("0") ? "" : cell.toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> table.fault("hopping is " + BadInputException.quote(cell)
                        + "; allowed: half, up, down, type2, or nothing"));
    }

    private static String text(Hopping hopping) {
        return switch (hopping) {
            case NONE -> "";
            case TYPE_1_HALF -> "half";
            case TYPE_1_QUARTER_UP -> "up";
            case TYPE_1_QUARTER_DOWN -> "down";
            case TYPE_2 -> "type2";
        };
    }

    private boolean isEmpty(String name) {
        return table.cell(column(name)).isEmpty();
    }

    private int whole(String name, int min, int max) {
        return (int) numbers.read(column(name), name, min, max);
    }

    private int column(String name) {
        return Objects.requireNonNull(columns.get(name), name);
    }
}
