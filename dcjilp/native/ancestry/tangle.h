// What the likelihood knows of a branch, and the distance does not.
//
// A cycle of l adjacencies takes l - 1 events, and has l^(l-2) shortest scenarios (Ouangraoua and
// Bergeron 2010), whose events come at random times. So at a given distance, a few long cycles
// beside many conserved adjacencies are likelier than many middling ones, such as chance gives.
// The tangle of a walk is the part of its negative log likelihood that is not in proportion to
// its events. A path counts as a cycle with one more adjacency.
#pragma once

#include <cmath>

#include "ancestry/breakpoint_graph.h"

namespace dcjilp::ancestry {

// Tangles are whole numbers, so that a sum is the same in whatever order it is made.
constexpr int TANGLES_PER_NAT = 32;

// By adjacencies, up to those of two of the longest walks.
inline const std::array<std::int16_t, Vertex::LONGEST + 2> TANGLES = [] {
    std::array<std::int16_t, Vertex::LONGEST + 2> table{};
    double orders = 0;  // ln (l - 1)!
    for (int l = 2; l < static_cast<int>(table.size()); ++l) {
        orders += std::log(l - 1);
        const double nats = l - 1 + orders - (l - 2) * std::log(l);
        table[l] = static_cast<std::int16_t>(std::lround(TANGLES_PER_NAT * nats));
    }
    return table;
}();

inline int tangle_of(int size, bool path) { return TANGLES[(size >> 1) + path]; }

}  // namespace dcjilp::ancestry
