// Among solutions of one score, finding one with the typical number of chromosomes of each kind.
#pragma once

#include "ancestry/problem.h"
#include "common/random.h"
#include "common/stop.h"

namespace dcjilp::ancestry {

// Returns a solution that scores no more than `start`, with as low a misfit as it finds.
Solution tidy(const Problem& problem, const Solution& start, Random& random, const Stop& stop);

}  // namespace dcjilp::ancestry
