package io.kdemode.architecture.cycle.second;

import io.kdemode.architecture.cycle.first.First;

/** The other half of a deliberate cycle between two packages. */
public record Second(First first) {}
