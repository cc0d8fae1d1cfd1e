// A solution whose duplicates are numbered like those of another.
//
// Two runs may agree on a stretch, and yet have it on other tracks or under other numbers. They
// would then seem to differ everywhere, and no region of one would fit into the other.
#pragma once

#include "ancestry/problem.h"

namespace dcjilp::ancestry {

class Aligned {
public:
    // Each copy at or below a duplication takes the number that leads to the same gene of a child.
    Aligned(const Problem& problem, const Solution& own, const Solution& model);

    // Whether the ancestor's lift leaves a track at this extremity.
    bool crosses(int ancestor, int e) const;

    std::vector<Mates> mates, lifts;  // by ancestor; most have no lift
    std::vector<Fates> fates;
};

}  // namespace dcjilp::ancestry
