// Random changes to the pairing on one branch.
#pragma once

#include "ancestry/branch.h"
#include "common/random.h"

namespace dcjilp::ancestry {

// Gives `copy` another fate, and its block with it where that pays.
void redraw_fate(Branch& branch, int copy, Random& random);

// Pairs `copy` so that it continues a pair beside it, if one can be.
void follow_neighbours(Branch& branch, int copy);

}  // namespace dcjilp::ancestry
