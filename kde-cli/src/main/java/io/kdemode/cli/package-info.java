/** The subcommands. Each parses its options, calls the engine once and writes a report. */
@NullMarked
package io.kdemode.cli;

import org.jspecify.annotations.NullMarked;
