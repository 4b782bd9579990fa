/** Takes a capture to an output folder, with or without Kafka. */
@NullMarked
package io.cazac.cli.run;

import org.jspecify.annotations.NullMarked;
