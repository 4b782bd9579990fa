/** A Kafka broker, and every service, inside this process. */
@NullMarked
package io.cazac.cli.embedded;

import org.jspecify.annotations.NullMarked;
