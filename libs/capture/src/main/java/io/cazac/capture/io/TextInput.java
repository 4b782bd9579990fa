package io.cazac.capture.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.cazac.capture.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.channels.Channels;
import java.nio.charset.Charset;
import java.util.HexFormat;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * Opens text in whichever Unicode encoding an editor saved it. Everything that is read from these files is ASCII, so a legacy code
 * page does no harm: its other letters, in comments and titles, become replacement characters.
 */
public final class TextInput {
    /** Starts the lines that come along when a file is copied out of Markdown. */
    public static final String CODE_FENCE = "```";

    private TextInput() {}

    public static Reader open(ByteSource file) throws IOException {
        String head = HexFormat.of().formatHex(file.head(4));
        if (head.equals("504b0304") || head.equals("d0cf11e0")) {
            throw new BadInputException(file.name(), "is a spreadsheet or an archive, not text; save it as plain text");
        }
        InputStream in = BoundedInputStream.builder()
                .setInputStream(Channels.newInputStream(file.open(0)))
                .setMaxCount(file.size().orElse(-1))
                .get();
        if (head.startsWith("efbbbf")) {
            in.readNBytes(3);
        }
        return new InputStreamReader(in, charset(head));
    }

    /** Returns whether a character shows as nothing: a stray byte-order mark, a zero-width space, padding or DOS's end of file. */
    public static boolean isInvisible(char c) {
        return c == 0 || c == 0x1A || Character.getType(c) == Character.FORMAT;
    }

    /** Undoes a word processor's spaces, dashes and quotes, and full-width forms. Any other character stays as it is. */
    public static char toAscii(char c) {
        if (c >= 0xFF01 && c <= 0xFF5E) {
            return (char) (c - 0xFF01 + '!');
        }
        if (Character.isSpaceChar(c) || c == '\f') {
            return ' ';
        }
        if (Character.getType(c) == Character.DASH_PUNCTUATION || c == 0x2212) {
            return '-';
        }
        if (c >= 0x2018 && c <= 0x201F) {
            return c < 0x201C ? '\'' : '"';
        }
        return c;
    }

    /** Returns a key or a heading in lower case, with only its letters and digits, which is how names are compared. */
    public static String fold(String name) {
        StringBuilder folded = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (Character.isLetterOrDigit(c)) {
                folded.append(Character.toLowerCase(toAscii(c)));
            }
        }
        return folded.toString();
    }

    /** Goes by the byte-order mark or, without one, by the zero bytes beside the first characters. The decoders drop the mark. */
    private static Charset charset(String head) {
        if (head.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (head.startsWith("0000")) {
            return Charset.forName("UTF-32BE");
        }
        if (head.matches("(fffe|feff).*")) {
            return UTF_16;
        }
        if (head.matches("..00.*")) {
            return UTF_16LE;
        }
        return head.startsWith("00") ? UTF_16BE : UTF_8;
    }
}
