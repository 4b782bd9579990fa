/** The commands: each parses its flags, calls the libraries and services, and reports to the user. */
@NullMarked
package io.cazac.cli;

import org.jspecify.annotations.NullMarked;
