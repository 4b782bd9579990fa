/** Gives UEs their SR, report and sounding resources, in as few RBs as will hold them. */
@NullMarked
package io.cazac.mac.plan;

import org.jspecify.annotations.NullMarked;
