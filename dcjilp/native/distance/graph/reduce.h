// Graph morphing and the forced-cycle rule.
#pragma once

#include <optional>

#include "distance/graph/graph.h"

namespace dcjilp {

// Contracts the copies that `fates` decides, then every copy whose fate follows, which it writes
// to `fates`. The graph that is left has the same optimum as `graph` under the given fates.
// Returns nothing if the model allows no way to complete them.
std::optional<Graph> reduce(const Graph& graph, Fates& fates);

// Gives each open copy the first fate among `preferred` that still fits, or else any that does.
// Copies are contracted one at a time, so each choice brings its forced cycles with it.
Fates complete(const Graph& graph, const std::vector<Choice>& preferred);

}  // namespace dcjilp
