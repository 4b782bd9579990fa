package io.cazac.capture.csv;

import static io.cazac.capture.BadInputException.quote;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a table's whole numbers however a spreadsheet formatted them: 0x46, 70.0, 70,00, 33,293, 33.293, 33 293 or 7E+01. Whether
 * "1.000" is one or a thousand is told by the numbers before it.
 */
final class WholeNumbers {
    private static final int MAX_DIGITS = 15;
    private static final Pattern HEX = Pattern.compile("0[xX](\\p{XDigit}{1,12})");
    private static final Pattern GROUPED =
            Pattern.compile("([-+]?[1-9]\\d{0,2}([,. '_])\\d{3}(?:\\2\\d{3}){0,3})((?!\\2)[.,]0{1,20})?");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d{1,15}(?:([.,])\\d{0,20})?([eE][-+]?\\d{1,2})?");

    private final CsvTable table;
    private char decimalMark;

    WholeNumbers(CsvTable table) {
        this.table = table;
        // A locale that writes decimal commas does not separate by commas.
        this.decimalMark = table.separator() == ',' ? '.' : 0;
    }

    long read(int column, String name, long min, long max) {
        String text = table.cell(column);
        if (text.isEmpty()) {
            throw table.fault(name + " is empty");
        }
        long value = isPlain(text) ? Long.parseLong(text) : formatted(text, name, max);
        if (value < min || value > max) {
            throw table.fault(name + " is " + value + "; allowed: " + min + " to " + max);
        }
        return value;
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return text.length() <= MAX_DIGITS;
    }

    private long formatted(String text, String name, long max) {
        Matcher hex = HEX.matcher(text);
        if (hex.matches()) {
            return Long.parseLong(hex.group(1), 16);
        }
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches() && isGrouping(grouped, name, max)) {
            return Long.parseLong(grouped.group(1).replace(grouped.group(2), ""));
        }
        Matcher decimal = DECIMAL.matcher(text);
        if (decimal.matches()) {
            BigDecimal value = new BigDecimal(text.replace(',', '.')).stripTrailingZeros();
            if (value.scale() <= 0 && value.precision() - value.scale() <= MAX_DIGITS) {
                decimalMark = decimal.group(1) == null
                        ? decimalMark
                        : decimal.group(1).charAt(0);
                return value.longValue();
            }
        }
        throw table.fault(
                name + " is " + quote(text) + "; allowed: a whole number, with 0x before it if it is hexadecimal");
    }

    private boolean isGrouping(Matcher grouped, String name, long max) {
        char mark = grouped.group(2).charAt(0);
        if (mark != '.' && mark != ',') {
            return true;
        }
        if (mark == decimalMark || max < 1000) {
            return false;
        }
        if (decimalMark == 0 && grouped.group().matches("[-+]?\\d+[.,]000")) {
            throw table.fault(name + " is " + quote(grouped.group()) + ", in which '" + mark
                    + "' may mark decimals or thousands; save the numbers with neither");
        }
        decimalMark = mark == '.' ? ',' : '.';
        return true;
    }
}
