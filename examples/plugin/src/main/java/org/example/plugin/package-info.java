/** One provider of each kind. */
@NullMarked
package org.example.plugin;

import org.jspecify.annotations.NullMarked;
