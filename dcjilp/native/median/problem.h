// Three inputs, and the genes that their median is to have.
#pragma once

#include <array>

#include "distance/graph/graph.h"

namespace dcjilp::median {

// Gene g of the median has the extremities 2g (tail) and 2g + 1 (head). The 0-matching gives
// each extremity its neighbour, or TELOMERE.
constexpr int TELOMERE = end_link(END_A);
using Mates = std::vector<int>;
using Edge = std::pair<int, int>;

struct Shape {
    int linear = 0, circular = 0;
};

// The breakpoint graph of the median, as its first genome, and one input.
struct Input {
    explicit Input(Graph whole);

    int node(int extremity) const {
        return extremity < 0 ? extremity : 2 * copy_of[extremity >> 1] + (extremity & 1);
    }
    int extremity(int node) const { return 2 * graph.origin[node >> 1] + (node & 1); }

    // Drops or adds choices until `fates` obeys the model.
    Fates mend(const Fates& fates) const;

    Graph graph;               // its links within the median mean nothing
    std::vector<int> copy_of;  // by gene of the median
    std::vector<int> choices;  // the copies whose fate the model leaves open
};

struct Problem {
    Problem(std::array<Graph, 3> graphs, Shape shape);

    int genes() const { return static_cast<int>(inputs[0].copy_of.size()); }
    int extremities() const { return 2 * genes(); }

    // Whether the gene has one copy in the median and in each input.
    bool regular(int gene) const;
    // Whether every gene of all four genomes is regular.
    bool plain() const;

    std::array<Input, 3> inputs;
    Shape shape;  // the chromosomes of a typical input
};

struct Solution {
    Mates mates;
    std::array<Fates, 3> fates;
    std::array<int, 3> distances{};

    int score() const { return distances[0] + distances[1] + distances[2]; }
};

}  // namespace dcjilp::median
