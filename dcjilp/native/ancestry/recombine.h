// On large genomes a run wins in some places and loses in others. This keeps the wins.
#pragma once

#include "ancestry/problem.h"
#include "common/stop.h"

namespace dcjilp::ancestry {

// The differences between two solutions fall into regions, each of which can be exchanged alone.
// Returns `start` with every region of the donor that lowers the cost or, with `ties`, is as good
// for its size. That last result is for counting adjacencies, and may be outside the limits.
Solution recombine(const Problem& problem, const Solution& start, const Solution& donor, bool ties,
                   const Stop& stop);

}  // namespace dcjilp::ancestry
