package io.kdemode.architecture.cycle.first;

import io.kdemode.architecture.cycle.second.Second;

/** One half of a deliberate cycle between two packages. */
public record First(Second second) {}
