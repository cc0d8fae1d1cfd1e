// Under `exemplar`, a family's whole choice is one pick: a copy in each genome that has it.
#pragma once

#include "distance/bounds/walk.h"

namespace dcjilp {

// The picks of a graph, and a row for each edge that a walk can cross. The rows are the same at
// every node of the search, so that walks and prices pass from one to another as they are.
struct Picks {
    using Row = std::uint16_t;

    struct Pick {
        Choice choice;
        Row opens[2];   // its tail and head edges
        Row closes[2];  // the edges that its copies would vanish by, or `idle_row`

        bool keeps(int copy) const { return choice.copy == copy || choice.fate == copy; }
    };

    // Whether the graph has picks, few enough to list, and no circle that they would have to save.
    static bool suit(const Graph& graph);
    explicit Picks(const Graph& graph);

    int families() const { return static_cast<int>(graph.families.size()); }
    // A copy vanishes by the row of its own number.
    Row row_of(Step step) const;
    // Counts the paths from a telomere [A, B] to an unmatched gene [a, b].
    Row mixed_row(int telomere, int indel) const {
        return Row(idle_row + 1 + 2 * indel + telomere);
    }
    int rows() const { return mixed_row(1, 1) + 1; }

    // Sets `bits` on the rows of this family that no solution has if the copy vanishes.
    void shut_by_vanishing(int copy, unsigned bits, std::vector<unsigned>& shut) const;

    const Graph& graph;
    const Rewards rewards;
    const Row idle_row;  // of no edge, and never priced
    std::vector<Pick> all;
    std::vector<int> first;  // by family, and one more
};

}  // namespace dcjilp
