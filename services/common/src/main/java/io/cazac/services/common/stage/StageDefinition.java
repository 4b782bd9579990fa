package io.cazac.services.common.stage;

import io.cazac.receiver.internal.stage.Stage;
import io.cazac.schemas.RunSetup;
import io.cazac.schemas.Topic;
import io.cazac.services.common.Role;
import java.util.List;

/** What a stateful service reads, writes and does. Any thread may use an instance. */
public interface StageDefinition {
    Role role();

    /** Returns the topics that it reads beside {@code plan}. */
    List<Topic<?>> inputs();

    List<Topic<?>> outputs();

    /** Returns whether a subframe, whose plan has come, has all its other records. There is no deadline. */
    boolean isComplete(RunSetup setup, SubframeRecords subframe);

    /**
     * Returns whether a run whose first plan has expired from the topic is to be left alone. A service that is younger than a run
     * meets those, and must not give them up.
     */
    default boolean ignoresOlderRuns() {
        return false;
    }

    Stage start(RunSetup setup);

    /** Returns a stage that goes on where {@link Stage#snapshot} was taken. */
    Stage restore(RunSetup setup, byte[] snapshot);
}
