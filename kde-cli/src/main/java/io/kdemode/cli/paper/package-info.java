/** The reports of {@code plan} and {@code experiment}, the two subcommands that follow the paper to the letter. */
@NullMarked
package io.kdemode.cli.paper;

import org.jspecify.annotations.NullMarked;
