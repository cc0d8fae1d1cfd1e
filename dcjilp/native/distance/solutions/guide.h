// Proposes partners that close a short cycle.
#pragma once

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
        std::vector<std::tuple<std::int64_t, int>>
            keyed;  // of one family; the last bit is the side
        for (const Family& family : graph.families) {
            const int first = 2 * family.begin[0];
            keyed.clear();
            for (int e = first; e < 2 * family.begin[2]; ++e) {
                const int far = graph.link[e], side = graph.side[e >> 1];
                const std::int64_t far_key =
                    far < 0 ? end_of(far) ^ side
                            : 4 + 2 * kind(far) + (graph.side[far >> 1] ^ side);
                keyed.emplace_back(4 * far_key + 2 * (e & 1) + side, e);
            }
            std::sort(keyed.begin(), keyed.end());
            const auto place = [&](std::int64_t key) {
                return first +
                       int(std::lower_bound(keyed.begin(), keyed.end(), std::tuple(key, 0)) -
                           keyed.begin());
            };
            for (std::size_t k = 0; k < keyed.size(); ++k) {
                const auto [key, e] = keyed[k];
                order_[first + k] = e;
                twins_[e] = {place(key ^ 1), place((key ^ 1) + 1) - place(key ^ 1)};
            }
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
