// The lift: the copies that a duplication makes of an ancestor's chromosomes.
//
// Nothing tells its tracks apart. So a search lets each adjacency join them in any order, and need
// not renumber half a chromosome when the ancestor changes. A `Solution` has them straight.
#pragma once

#include "ancestry/branch.h"
#include "common/random.h"

namespace dcjilp::ancestry {

constexpr int MOST_TRACKS = 8;  // as in genomes/duplications.py

Mates straight_lift(const Mates& ancestor, int tracks);

// A DCJ of the ancestor on every track, each with the partner that seems best.
struct LiftedDcj {
    LiftedDcj(const Branch& lift, const Dcj& dcj);

    std::array<Dcj, MOST_TRACKS> on_track;
    int rise = 0;  // the sum of what each would add alone
};

// Two tracks exchange their neighbours at this extremity, which must have one.
Dcj draw_crossover(const Branch& lift, int e, Random& random);

// The DCJs that it takes until each track of each of the ancestor's circles closes on itself.
int twists(const Branch& lift, const Mates& ancestor);

// The fates, renumbered so that each chromosome stays on one track.
Fates straight_fates(const Branch& lift, const Mates& ancestor);

// The fates of a branch whose copies have these new numbers.
Fates renumbered(const Fates& fates, const std::vector<int>& numbers);

}  // namespace dcjilp::ancestry
