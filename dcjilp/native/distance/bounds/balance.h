// Divides the price of each pair that has no variable between its head and its tail.
#pragma once

#include "common/stop.h"
#include "common/team.h"
#include "distance/bounds/shortest.h"

namespace dcjilp {

// Such a pair costs the base prices of its four extremities, however that is divided: its tilt is
// added at the head and taken off at the tail. In a large family most pairs have a gainful walk at
// one end only, and a linear program would have to try them all to learn that. A tilt that makes
// the best walks at both ends lose alike rules them out for the cost of a few shortest paths.
// This is min-sum diffusion (Werner, 2007).
struct Balance {
    const std::vector<int>& option_rows;  // as the master has them; those pairs are left alone
    // The most gain to believe. Shortest paths give a copy two fates, and as the real gains
    // dwindle, false ones would draw the tilts after them.
    float trusted_gain;
};

// Moves the prices, and returns the work.
std::int64_t balance(const Graph& graph, const ChoiceTable& table, const LinkOrder& order,
                     const Balance& how, Prices& prices, Team& team, const Stop& stop);

// Notes the tilts that these prices have, for the next round.
void keep_tilts(const Graph& graph, const ChoiceTable& table, const Prices& prices,
                std::vector<float>& tilts);

}  // namespace dcjilp
