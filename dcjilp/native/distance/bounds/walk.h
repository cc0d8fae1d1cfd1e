// Cycles and paths of the breakpoint graph, and what each is worth.
#pragma once

#include "common/random.h"
#include "distance/graph/graph.h"

namespace dcjilp {

// Entering extremity `e` of a copy that has this fate.
struct Step {
    int e, fate;
};

constexpr int CYCLE = -1;

struct Walk {
    std::vector<Step> steps;
    int ends[2] = {CYCLE, CYCLE};

    // The same from either direction and any start.
    std::uint64_t hash(const Graph& graph) const {
        std::uint64_t sum = 0;
        for (const auto [e, fate] : steps) {
            const int out = graph.cross(e, fate);
            sum += mix(std::uint64_t(std::max(e, out) + 1) << 32 | std::uint32_t(std::min(e, out)));
        }
        return sum;
    }
};

// The distance formula as a packing. Each path end is charged half a half unit in advance, which
// leaves every walk a reward that is not negative. In half units,
//     total = constant - rewards - min(Aa, Ba) - min(Ab, Bb) - 2 (circles that are saved).
// Telomeres are charged only in a coupled graph, where a path can join one to an unmatched gene.
struct Rewards {
    explicit Rewards(const Graph& graph);

    double of(const Walk& walk) const {
        return walk.ends[0] == CYCLE ? cycle : path[walk.ends[0]][walk.ends[1]];
    }

    // Whether walks with these ends can lower the total.
    bool counts(int one, int other) const {
        return one == CYCLE || path[one][other] > 0 || (one <= END_B) != (other <= END_B);
    }

    static constexpr double cycle = 2;
    double path[4][4] = {};
    double constant = 0;
    bool coupled = false;
};

// The walks that a complete choice of fates makes.
std::vector<Walk> walks_of(const Graph& graph, const Fates& fates);

}  // namespace dcjilp
