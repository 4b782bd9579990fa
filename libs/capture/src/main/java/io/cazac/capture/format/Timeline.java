package io.cazac.capture.format;

import static io.cazac.capture.CaptureOptions.MAX_LOST_SECONDS;

import io.cazac.capture.BadInputException;
import io.cazac.capture.StreamInfo.Mark;
import io.cazac.capture.Ttis;
import io.cazac.capture.Warnings;
import io.cazac.capture.format.Recording.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Lays a recording's segments out in time: where each one's bytes are, and how many samples were lost before it. */
final class Timeline {

    /** Bytes to pass over, then samples that were lost, then samples to read. */
    record Span(long skipBytes, long lostSamples, long samples) {}

    private final String name;
    private final double rateHz;
    private final Warnings warnings;
    private final List<Span> spans = new ArrayList<>();
    private final boolean sized;
    private @Nullable Mark mark;
    private @Nullable Mark latestMark;
    private long length;
    private long lostSamples;
    private int gaps;
    private long radioLead;
    private boolean contradicted;

    Timeline(Recording recording, int bytesPerStep, double rateHz, Warnings warnings) {
        this.name = recording.data().name();
        this.rateHz = rateHz;
        this.warnings = warnings;
        this.sized = recording.data().size().isPresent();
        layOut(recording, bytesPerStep);
        if (length == 0) {
            throw new BadInputException(name, "holds no samples");
        }
        if (lostSamples > 0) {
            warnings.warn(name + ": the recorder lost " + lostSamples + " samples in " + gaps
                    + (gaps == 1 ? " gap" : " gaps") + "; the subframes that they hit are LOST");
        }
    }

    List<Span> spans() {
        return spans;
    }

    @Nullable
    Mark mark() {
        return mark;
    }

    OptionalLong length() {
        return sized ? OptionalLong.of(length) : OptionalLong.empty();
    }

    private void layOut(Recording recording, int bytesPerStep) {
        List<Segment> segments = recording.segments();
        long bytesLeft = recording.data().size().orElse(Long.MAX_VALUE) - recording.trailingBytes();
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            long skipBytes = segment.headerBytes() + (i == 0 ? segment.start() * bytesPerStep : 0);
            bytesLeft -= skipBytes;
            if (bytesLeft < bytesPerStep) {
                break;
            }
            long samples = bytesLeft / bytesPerStep;
            if (i + 1 < segments.size()) {
                samples = Math.min(samples, segments.get(i + 1).start() - segment.start());
            }
            bytesLeft -= samples * bytesPerStep;
            add(segment, skipBytes, samples);
        }
        if (sized && length > 0 && bytesLeft > 0) {
            warnings.warn(name + ": ends with part of a sample, which is left out");
        }
    }

    private void add(Segment segment, long skipBytes, long samples) {
        long lost = lostBefore(segment);
        lostSamples += lost;
        if (lostSamples > MAX_LOST_SECONDS * rateHz) {
            throw new BadInputException(
                    name,
                    "by the segment at sample " + segment.start() + ", core:global_index or cazac:tti says that "
                            + lostSamples + " samples were lost; the limit is " + MAX_LOST_SECONDS + " s of them");
        }
        gaps += lost > 0 ? 1 : 0;
        if (segment.tti() != null) {
            latestMark = new Mark(length + lost, segment.tti());
            mark = mark == null ? latestMark : mark;
        }
        spans.add(new Span(skipBytes, lost, samples));
        length += lost + samples;
    }

    private long lostBefore(Segment segment) {
        if (segment.globalIndex() == null) {
            long lost = lostByTti(segment, length);
            radioLead += Math.max(lost, 0);
            return checked(lost, segment, "cazac:tti");
        }
        long lead = segment.globalIndex() - segment.start();
        long lost = spans.isEmpty() ? 0 : checked(lead - radioLead, segment, "core:global_index");
        radioLead = lead;
        if (lostByTti(segment, length + lost) != 0) {
            contradiction(segment, "cazac:tti");
        }
        return lost;
    }

    /** Returns how much later than {@code position} the segment's TTI puts it. A difference that drift explains is none. */
    private long lostByTti(Segment segment, long position) {
        if (segment.tti() == null || latestMark == null) {
            return 0;
        }
        double perSubframe = rateHz / 1000;
        long elapsed = position - latestMark.sample();
        long whole = (long) (elapsed / perSubframe);
        long subframes = whole + Math.floorMod(segment.tti() - latestMark.tti() - whole, Ttis.PERIOD);
        long lost = Math.round(subframes * perSubframe) - elapsed;
        return Math.abs(lost) <= 1 + 25e-6 * elapsed ? 0 : lost;
    }

    private long checked(long lost, Segment segment, String key) {
        if (lost < 0) {
            contradiction(segment, key);
        }
        return Math.max(lost, 0);
    }

    private void contradiction(Segment segment, String key) {
        if (!contradicted) {
            warnings.warn(name + ": " + key + " of the segment at sample " + segment.start()
                    + " does not fit the segments before it, and is ignored");
        }
        contradicted = true;
    }
}
