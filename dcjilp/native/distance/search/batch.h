// The distances of many easy pairs in one call.
#pragma once

#include "common/stop.h"
#include "distance/graph/collection.h"

namespace dcjilp {

struct BatchSettings {
    std::uint64_t seed = 0;
    double seconds = Stop::forever;  // for each pair
    bool branch = true;              // or else only annealing may help the first bounds
};

struct Settled {
    std::vector<int> distances;  // of the first few pairs, each proved and rescored
    bool declined = false;       // whether the next pair needs a longer search
};

// Takes the pairs in order, two genome numbers for each, until `stop` or one that is not easy.
// It settles or declines at least one. A pair that throws does so only when it is the first.
Settled settle(Collection& collection, const int* pairs, std::size_t count,
               const BatchSettings& settings, const Stop& stop);

}  // namespace dcjilp
