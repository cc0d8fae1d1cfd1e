// Where a run starts at and below a duplication.
#pragma once

#include "ancestry/problem.h"
#include "common/random.h"

namespace dcjilp::ancestry {

// The ancestors above all duplications get, from the polyploids, what the other leaves did not
// tell.
void complete_unduplicated(const Problem& problem, Solution& start, Random& random);

// From those ancestors, all below them anew. Each polyploid is laid along the tracks, and each
// ancestor gets its parent's order, with the copies that its own leaves lie on.
void descend(const Problem& problem, Solution& start, Random& random);

}  // namespace dcjilp::ancestry
