/** cell.yaml, and the forgiving YAML reader under it. */
@NullMarked
package io.cazac.capture.yaml;

import org.jspecify.annotations.NullMarked;
