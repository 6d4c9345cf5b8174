/** What every command shares: the standard streams, progress, output files, errors and exit statuses. */
@NullMarked
package io.kdemode.cli.shell;

import org.jspecify.annotations.NullMarked;
