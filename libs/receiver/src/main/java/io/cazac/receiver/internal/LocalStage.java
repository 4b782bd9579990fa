package io.cazac.receiver.internal;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.internal.PerConfiguration;
import io.cazac.receiver.internal.stage.Output;
import io.cazac.receiver.internal.stage.Stage;
import io.cazac.receiver.internal.stage.StageKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hosts one stage in this process. It starts with the first subframe, and follows the configuration that each brings. */
public final class LocalStage {
    private final StageKind kind;
    private final PerConfiguration<Stage> configured = new PerConfiguration<>(this::configure);
    private @Nullable Stage stage;

    public LocalStage(StageKind kind) {
        this.kind = kind;
    }

    /** Adds the stage's records to the next subframe. */
    public void process(LocalSubframe subframe) {
        subframe.records().addAll(configured.of(subframe.cell()).process(subframe));
    }

    List<Output<?>> finish() {
        return stage == null ? List.of() : stage.finish();
    }

    private Stage configure(CellConfig cell) {
        if (stage == null) {
            stage = kind.start(cell);
        } else {
            stage.reconfigure(cell);
        }
        return stage;
    }
}
