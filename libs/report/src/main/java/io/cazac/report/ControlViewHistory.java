package io.cazac.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cazac.mac.diagnostic.ControlView;
import java.util.ArrayList;
import java.util.List;

/** The PUCCH energy maps and constellations that are kept: the latest in a live run, else an even spread over the run. */
final class ControlViewHistory {
    private static final int MAX_MAPS = 256;
    private static final int MAX_POINTS = 10_000;

    private final boolean live;
    private final List<ControlView> views = new ArrayList<>();
    private int maps;
    private int points;

    ControlViewHistory(boolean live) {
        this.live = live;
    }

    void add(ControlView view) {
        if (view.maps().isEmpty()
                || (!views.isEmpty()
                        && view.tti() <= views.get(views.size() - 1).tti())) {
            return;
        }
        views.add(view);
        maps += view.maps().size();
        points += view.points().size();
        while (views.size() > 1 && (maps > MAX_MAPS || points > MAX_POINTS)) {
            ControlView dropped = views.remove(live ? 0 : closestToPredecessor());
            maps -= dropped.maps().size();
            points -= dropped.points().size();
        }
    }

    void write(ArrayNode json) {
        for (ControlView view : views) {
            ObjectNode picture = json.addObject().put("tti", view.tti());
            ArrayNode rbs = picture.putArray("maps");
            for (ControlView.EnergyMap map : view.maps()) {
                ArrayNode rows = rbs.addObject().put("rb", map.rb()).putArray("rows");
                map.rows().forEach(row -> write(rows.addObject(), row));
            }
            ArrayNode symbols = picture.putArray("points");
            view.points()
                    .forEach(point -> symbols.addArray()
                            .add(Json.rounded(point.re(), 2))
                            .add(Json.rounded(point.im(), 2))
                            .add(point.rnti())
                            .add(point.ack().isEmpty() ? point.resource().name() : point.ack()));
        }
    }

    private static void write(ObjectNode json, ControlView.Row row) {
        ArrayNode levels =
                json.put("layout", row.layout()).put("cover", row.cover()).putArray("powerDb");
        row.powerDb().forEach(level -> levels.add(Json.rounded(level, 1)));
        ArrayNode marks = json.putArray("expected");
        row.expected()
                .forEach(one -> marks.addArray()
                        .add(one.shift())
                        .add(one.rnti())
                        .add(one.resource().name())
                        .add(one.heard()));
    }

    /** Returns the view that follows its predecessor most closely. */
    private int closestToPredecessor() {
        int best = 1;
        for (int i = 2; i < views.size(); i++) {
            best = gapBefore(i) < gapBefore(best) ? i : best;
        }
        return best;
    }

    private long gapBefore(int index) {
        return views.get(index).tti() - views.get(index - 1).tti();
    }
}
