package io.kdemode.core.pass;

import io.kdemode.api.internal.Pass;

/** A pass that keeps a {@link Shortlist} for each of several questions. */
interface ListPass extends Pass<Shortlist[]> {
    @Override
    default Shortlist[] merge(Shortlist[] earlier, Shortlist[] later) {
        return Shortlist.merge(earlier, later);
    }
}
