// Proposes partners that close a short cycle.
#pragma once

#include <numeric>
#include <tuple>

#include "common/random.h"
#include "distance/graph/graph.h"
#include "distance/tuning.h"

namespace dcjilp {

class Guide {
public:
    explicit Guide(const Graph& graph)
        : graph_(graph), order_(graph.extremities()), twins_(graph.extremities()) {
        // Extremities are twins if they lie in different genomes, and they and the far ends of
        // their links look alike: two pairs then close a cycle.
        const auto key = [&](int e, int flip) {
            const int far = graph.link[e], side = graph.side[e >> 1];
            const int far_key =
                far < 0 ? -1 - (end_of(far) ^ side) : 2 * kind(far) + (graph.side[far >> 1] ^ side);
            return std::make_tuple(kind(e), far_key, side ^ flip);
        };
        std::iota(order_.begin(), order_.end(), 0);
        std::stable_sort(order_.begin(), order_.end(),
                         [&](int e, int f) { return key(e, 0) < key(f, 0); });
        for (int e = 0; e < graph.extremities(); ++e) {
            const auto wanted = key(e, 1);
            const auto from = std::partition_point(order_.begin(), order_.end(),
                                                   [&](int f) { return key(f, 0) < wanted; });
            const auto to = std::partition_point(from, order_.end(),
                                                 [&](int f) { return key(f, 0) == wanted; });
            twins_[e] = {static_cast<int>(from - order_.begin()), static_cast<int>(to - from)};
        }
    }

    bool may_pair(int e, int f) const {
        return e >= 0 && f >= 0 && kind(e) == kind(f) && graph_.side[e >> 1] != graph_.side[f >> 1];
    }

    // A copy, or OPEN if there is none.
    int twin(int e, Random& random) const {
        const auto [first, count] = twins_[e];
        return count ? order_[first + random.below(count)] >> 1 : OPEN;
    }

    // A copy further along the walk that leaves `e` by its link, or OPEN.
    int along_walk(const Fates& fates, int e, Random& random) const {
        int found = 0, partner = OPEN;
        for (int step = 0, at = graph_.link[e]; step < tuning::annealing.reach && at >= 0; ++step) {
            const int out = graph_.cross(at, fates[at >> 1]);
            if (out == e) break;
            if (may_pair(e, at) && random.below(++found) == 0) partner = at >> 1;
            at = out < 0 ? out : graph_.link[out];
        }
        return partner;
    }

private:
    int kind(int e) const { return 2 * graph_.family[e >> 1] + (e & 1); }

    const Graph& graph_;
    std::vector<int> order_;
    std::vector<std::pair<int, int>> twins_;
};

}  // namespace dcjilp
