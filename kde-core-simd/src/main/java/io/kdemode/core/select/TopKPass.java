package io.kdemode.core.select;

import io.kdemode.api.internal.Pass;

/** A pass that keeps a {@link TopK} for each of several rankings. */
public interface TopKPass extends Pass<TopK[]> {
    @Override
    default TopK[] merge(TopK[] earlier, TopK[] later) {
        for (int i = 0; i < earlier.length; i++) {
            earlier[i].merge(later[i]);
        }
        return earlier;
    }
}
