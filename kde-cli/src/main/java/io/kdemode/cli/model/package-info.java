/** The options that configure the reader and the engine, and the reports of the results. Nothing here plots. */
@NullMarked
package io.kdemode.cli.model;

import org.jspecify.annotations.NullMarked;
