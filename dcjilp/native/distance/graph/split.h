// Components whose distances add up.
#pragma once

#include "distance/graph/graph.h"

namespace dcjilp {

// Under any fates, the graph's distance is `constant` plus the distances of the components.
struct Split {
    int constant = 0;
    std::vector<Graph> components;  // largest first
};

Split split(const Graph& graph);

// Reduces, then splits: the fates so far, and components whose origins are copies of `graph`.
std::pair<Fates, Split> decompose(const Graph& graph);

}  // namespace dcjilp
