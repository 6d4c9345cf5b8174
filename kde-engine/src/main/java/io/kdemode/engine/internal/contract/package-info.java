/** Tests that a provider keeps the promises of its service interface. */
@NullMarked
package io.kdemode.engine.internal.contract;

import org.jspecify.annotations.NullMarked;
