/** Reading the receiver's results from Kafka. */
@NullMarked
package io.cazac.examples.consumer;

import org.jspecify.annotations.NullMarked;
