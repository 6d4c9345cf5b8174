/** A program that uses kdemode as a library. */
@NullMarked
package org.example.consumer;

import org.jspecify.annotations.NullMarked;
