/** The configuration of a cell and its UEs, in the terms of TS 36.331, checked when it is made. */
@NullMarked
package io.cazac.mac.config;

import org.jspecify.annotations.NullMarked;
