// The distance once every copy has a fate.
#pragma once

#include "distance/graph/graph.h"

namespace dcjilp {

// Follows the walks that complete fates make, and counts each once between calls to `forget`.
class WalkCounter {
public:
    WalkCounter(const Graph& graph, const Fates& fates)
        : graph_(graph), fates_(fates), next_(graph.extremities()), seen_(graph.extremities(), 0) {
        for (int copy = 0; copy < graph.copies(); ++copy) update(copy);
    }

    // To be called when the copy's fate has changed.
    void update(int copy) {
        for (int e : {2 * copy, 2 * copy + 1}) {
            const int out = graph_.cross(e, fates_[copy]);
            next_[e] = out < 0 ? out : graph_.link[out];
        }
    }

    void forget() { ++stamp_; }

    // Adds the walk through extremity `e` to `tally`, `sign` times.
    void count(int e, int sign, Tally& tally) {
        const int out = graph_.cross(e, fates_[e >> 1]);
        if (seen_[e] == stamp_ || (out >= 0 && seen_[out] == stamp_)) return;
        const int one = follow(e, e);
        if (one == e) tally.halves -= 2 * sign;
        else tally.add_path(end_of(one), end_of(follow(graph_.link[e], e)), sign);
    }

    std::int64_t steps() const { return steps_; }

private:
    int follow(int e, int start) {
        const std::uint64_t stamp = stamp_;
        int steps = 0;
        while (e >= 0) {
            ++steps;
            seen_[e] = stamp;
            e = next_[e];
            if (e == start) break;
        }
        steps_ += steps;
        return e;
    }

    const Graph& graph_;
    const Fates& fates_;
    std::vector<int> next_;  // the extremity that is entered after this one, or an end_link
    std::vector<std::uint64_t> seen_;
    std::uint64_t stamp_ = 1;
    std::int64_t steps_ = 0;
};

Tally tally(const Graph& graph, const Fates& fates);

// Whether `fates` decides every copy in a way that the model allows.
bool obeys_model(const Graph& graph, const Fates& fates);

}  // namespace dcjilp
