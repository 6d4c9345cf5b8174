/** The subcommands. Each takes options in, makes one call to the engine and hands on a report. */
@NullMarked
package io.kdemode.cli;

import org.jspecify.annotations.NullMarked;
