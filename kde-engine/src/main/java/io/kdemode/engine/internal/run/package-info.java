/** What the stages of one call share: the options, the time limit and the timings. */
@NullMarked
package io.kdemode.engine.internal.run;

import org.jspecify.annotations.NullMarked;
