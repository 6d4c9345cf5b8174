/** Plots, drawn on a canvas and saved as SVG or PNG. Only saving a PNG, or an SVG with images, loads AWT. */
@NullMarked
package io.kdemode.report.internal.plot;

import org.jspecify.annotations.NullMarked;
