// The paper's Algorithm 2: descent by short chains of DCJs.
#pragma once

#include "common/random.h"
#include "common/stop.h"
#include "median/star.h"

namespace dcjilp::median {

// A chain has up to `l2` DCJs. Its first `l1` range over all pairs of adjacencies whose num_pair
// is at least `delta`, and each later one is the pair with the highest num_pair. K-OPT has l1 = l2.
struct Levels {
    int l1, l2, delta;
};

// Applies improving chains and changes of partner until none is found, or the score is `bound`.
// After one sweep of single DCJs, it also ends once it has walked over `work` nodes.
void descend(Star& star, const Levels& levels, std::int64_t work, int bound, Random& random,
             const Stop& stop);

}  // namespace dcjilp::median
