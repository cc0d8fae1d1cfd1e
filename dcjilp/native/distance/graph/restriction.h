// What a node of the search has settled.
#pragma once

#include <optional>

#include "distance/graph/graph.h"

namespace dcjilp {

inline std::uint64_t key_of(Choice choice) {
    if (choice.fate >= 0 && choice.fate < choice.copy) std::swap(choice.copy, choice.fate);
    return std::uint64_t(choice.copy) << 32 | std::uint32_t(choice.fate);
}

// The copies that can trade places with this one of the open graph, and leave it as it was: rings,
// and copies that lie between the same kinds of path ends. They are numbered as in the whole graph.
std::vector<int> orbit(const Graph& open, int copy);

// A ban promises that every solution with that choice, under these fates, is no better than the
// incumbent or is looked after by a node that does not rely on this one. So rules that exchange a
// solution for one that is no worse, like the forced-cycle rule, may ignore the bans.
struct Restriction {
    Fates fates;
    std::vector<Choice> banned;

    // Draws the consequences of the fates and bans, and returns the graph that is still open.
    // Returns nothing if no solution is left.
    std::optional<Graph> propagate(const Graph& graph);

    // The fates that a copy of that open graph may still take, numbered as in the whole graph.
    std::vector<int> options(const Graph& open, int copy) const;

    void sort_bans();  // `options` needs them in order

    // Bans `choice`, and the choices that only swap its copies for indistinguishable ones.
    void ban_orbit(const Graph& open, Choice choice);
};

}  // namespace dcjilp
