/** Groups of options that several commands share, the Spark entry point included. */
@NullMarked
package io.kdemode.cli.options;

import org.jspecify.annotations.NullMarked;
