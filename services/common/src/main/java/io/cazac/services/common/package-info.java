/** What the services share: client settings, topics, dead letters, health and the host that runs them. */
@NullMarked
package io.cazac.services.common;

import org.jspecify.annotations.NullMarked;
