/** Text, JSON and CSV that depend on no locale, and in which a user's text stays text. */
@NullMarked
package io.kdemode.cli.output;

import org.jspecify.annotations.NullMarked;
