/** Shows the runs on the topics, and each service's lag and latency, as a live web page. It only reads. */
@NullMarked
package io.cazac.services.dashboard;

import org.jspecify.annotations.NullMarked;
