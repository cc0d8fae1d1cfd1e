// Where a run starts: each ancestor takes the adjacencies that the leaves around it support.
// Polyploids have no vote, and what they add is in descent.h.
#pragma once

#include "ancestry/problem.h"
#include "common/random.h"
#include "common/stop.h"

namespace dcjilp::ancestry {

// Ties are broken at random. Once `stop` is reached, only the nearest leaves are asked.
// Where contents tie it has the fewest copies or the most, and with `fullest` always the most.
Solution supported_start(const Problem& problem, Random& random, const Stop& stop,
                         bool fullest = false);

}  // namespace dcjilp::ancestry
