package io.kdemode.engine.internal.peaks;

import java.util.stream.IntStream;

/** Sets of indices that can be joined. Each set is known by one of its members, its root. */
final class DisjointSets {
    private final int[] parent;

    DisjointSets(int size) {
        parent = IntStream.range(0, size).toArray();
    }

    int root(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Adds the set of one member to that of another, whose root stays. */
    void join(int member, int kept) {
        parent[root(member)] = root(kept);
    }

    /** Returns the root of every index. */
    int[] roots() {
        return IntStream.range(0, parent.length).map(this::root).toArray();
    }
}
