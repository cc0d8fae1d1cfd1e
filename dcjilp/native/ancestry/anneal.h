// Simulated annealing over gene orders, pairings and gene contents together.
#pragma once

#include <climits>

#include "ancestry/problem.h"
#include "common/random.h"
#include "common/stop.h"

namespace dcjilp::ancestry {

struct Cooling {
    // Each tries about one DCJ at every place in doubt. With BY_THE_CLOCK, as many as time allows.
    int sweeps;
    double hot, cold;
    double misfit = 0, breaks = 0;  // their weights; small, so that they only break ties
    // Whether to follow the likelihood down to `cold`, and the score only in a last quench.
    bool likelihood = false;
    double habit = 0;  // what an adjacency would earn if it were held for the whole run
};
constexpr int BY_THE_CLOCK = INT_MAX;

// Returns the best solution within the limits from the colder half of the run, or any that beats
// the start, and stops at a score of `bound`. A run that the clock would cut short cools faster
// instead. The `fixed` adjacencies, of a tree with one ancestor, stay where `start` has them.
Solution anneal(const Problem& problem, const Solution& start, const std::vector<Edge>& fixed,
                const Cooling& cooling, int bound, Random& random, const Stop& stop);

// By extremity: whether it is in one of these adjacencies, and the mates have that.
std::vector<std::uint8_t> mark_fixed(const Mates& mates, const std::vector<Edge>& fixed);

}  // namespace dcjilp::ancestry
