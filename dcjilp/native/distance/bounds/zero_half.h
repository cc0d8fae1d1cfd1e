// Finding violated zero-half cuts by Gaussian elimination modulo 2.
#pragma once

#include "distance/bounds/lp.h"

namespace dcjilp {

// Values below this count as zero.
constexpr float negligible = 2e-3f;

// Sets of `usable` rows whose cut the solution violates, best first. The program must be integral.
std::vector<std::vector<int>> violated_row_sets(const LinearProgram& lp,
                                                const std::vector<char>& usable, std::size_t most);

}  // namespace dcjilp
