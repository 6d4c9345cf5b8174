/** Checks a provider against the contract of its service interface. */
@NullMarked
package io.kdemode.engine.internal.contract;

import org.jspecify.annotations.NullMarked;
