// A first guess at which copies of a family, in different leaves, descend from one gene.
#pragma once

#include "ancestry/problem.h"
#include "common/stop.h"

namespace dcjilp::ancestry {

// A family has as many labels as any node has copies, and the copies in one genome differ in
// theirs.
struct Labels {
    std::vector<int> first;                 // by family, and one past the last
    std::vector<std::vector<int>> of_gene;  // by node; empty for an ancestor or a polyploid
};

// Takes the leaves in their order, and gives each copy the label that had most of its neighbours.
// Once `stop` is reached, copies are labelled in their order.
Labels label_leaves(const Problem& problem, const Stop& stop);

}  // namespace dcjilp::ancestry
