// Finding the walks that are worth more than they cost. Only walks that give each copy one fate,
// and each family no more of one than the model allows, are considered.
#pragma once

#include <optional>

#include "common/stop.h"
#include "common/team.h"
#include "distance/bounds/shortest.h"

namespace dcjilp {

struct Priced {
    std::vector<Walk> walks;
    // No set of walks that can occur together gains more than this over its prices.
    double excess = 0;
    double unproved = 0;  // the part of `excess` that searches cut short could not rule out
    std::int64_t work = 0;
};

// Takes at most `steps` from each start. Returns nothing if stopped.
std::optional<Priced> price_walks(const Graph& graph, const Prices& prices, const LinkOrder& order,
                                  int steps, Team& team, const Stop& stop);

// Every walk of some reward that costs less than `slack` more than it is worth, unless there are
// more than `limit`.
std::optional<std::vector<Walk>> list_walks(const Graph& graph, const Prices& prices,
                                            const LinkOrder& order, double slack, std::size_t limit,
                                            const Stop& stop);

}  // namespace dcjilp
