// Random changes to the pairing on one branch.
#pragma once

#include "ancestry/branch.h"
#include "common/random.h"

namespace dcjilp::ancestry {

// Gives `copy` another fate, and its block with it where that pays.
void redraw_fate(Branch& branch, int copy, Random& random);

}  // namespace dcjilp::ancestry
