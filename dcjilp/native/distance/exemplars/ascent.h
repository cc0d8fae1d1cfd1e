// Solving the program of the picks by the method of multipliers, one variable at a time.
#pragma once

#include "distance/exemplars/walk_columns.h"

namespace dcjilp {

// Maximise the worth of the walks, when each family divides 1 among its picks, and the walks over
// an edge sum to at most what the picks leave open of it. As min(x, y) = x + y - max(x, y), a path
// from a telomere to an unmatched gene is worth 1, and the more frequent kind is paid for.
struct PickLp {
    WalkColumns columns;
    std::vector<float> shares;   // by pick
    std::vector<float> prices;   // by row
    std::vector<unsigned> shut;  // by row: all bits set if no solution has the edge, or else none
    float most_mixed[2] = {};    // by the genome of the unmatched gene
};

// Improves the values and prices, and returns an estimate of the optimum. A stiffer penalty on
// overfull rows moves the prices sooner, and a softer one settles them.
double ascend(const Picks& picks, PickLp& lp, int passes, float stiffness);

// How many programs `ascend_side_by_side` takes.
int ascent_lanes();
// The estimates of programs that differ in their shut rows, which have a bit for each.
std::vector<double> ascend_side_by_side(const Picks& picks, const PickLp& lp,
                                        const std::vector<unsigned>& shut, int passes,
                                        float stiffness);

}  // namespace dcjilp
