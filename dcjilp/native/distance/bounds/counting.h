// Lower bounds that cost no more than a pass over the graph.
#pragma once

#include "distance/graph/graph.h"

namespace dcjilp {

// The bound of the paper's Algorithm 1: taking genes out of both genomes never adds distance.
int deletion_bound(const Graph& graph);

// Counts the cycles of one and two links that the graph could hold. All others need three.
int short_cycle_bound(const Graph& graph);

inline int counting_bound(const Graph& graph) {
    return std::max(deletion_bound(graph), short_cycle_bound(graph));
}

}  // namespace dcjilp
