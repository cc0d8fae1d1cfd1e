// The upper bound: simulated annealing over the partners of copies.
#pragma once

#include <functional>

#include "common/random.h"
#include "distance/graph/graph.h"

namespace dcjilp {

struct Schedule {
    std::int64_t moves;
    double hot, cold;  // temperatures, in half units
};

struct Annealed {
    Fates fates;        // the best that were met
    std::int64_t work;  // in the units of LinearProgram::work
};

// `done` is asked now and then, with the best distance so far.
Annealed anneal(const Graph& graph, Fates start, const Schedule& schedule, Random& random,
                const std::function<bool(int)>& done);

}  // namespace dcjilp
