/** Figures, drawn once and saved as SVG or PNG. Only saving a PNG, or an SVG with pictures, loads AWT. */
@NullMarked
package io.kdemode.cli.plot;

import org.jspecify.annotations.NullMarked;
