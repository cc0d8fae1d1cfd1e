// Which genes the leaves have on one chromosome. docs/ancestor-search.md states the rule that
// follows from it, and verification/chimeras.py checks it with the same numbers.
#pragma once

#include "ancestry/problem.h"

namespace dcjilp::ancestry {

// The genes on one side of an adjacency that say where that side comes from: enough to outvote a
// few that wander, and few enough to lie within one arm even among large synteny blocks.
constexpr int STRETCH = 10;
// A chromosome holds a stretch if it has one in this many of its genes. So a stretch that a leaf
// has broken in two, or that has lost half of its genes there, still has a home. In a
// polyploid the share is divided by the ploidy, as most duplicates may be gone.
constexpr int HOLDING = 3;
// In a shorter stretch a single gene would be that share, so it says nothing.
constexpr int SHORTEST_STRETCH = HOLDING + 1;
// A scrap is more than this many times smaller than the chromosomes that it comes from. A fission
// leaves about a half, and a lopsided one a quarter.
constexpr int SCRAP_RATIO = 4;

// The families of some genes in a row.
struct Stretch {
    const int* family;
    int size;
};

class Synteny {
public:
    explicit Synteny(const Problem& problem);

    // Only a finished leaf with several chromosomes can show that genes lie apart.
    static bool informative(const Problem& problem);

    // What `apart` keeps between calls, so that threads can share the rest.
    using Scratch = std::vector<std::array<std::uint8_t, 2>>;

    // Whether a finished leaf has both stretches, but no chromosome or contig of any leaf does.
    bool apart(const Stretch& left, const Stretch& right, Scratch& scratch) const;
    // The least size such that two finished leaves, or the only one with the family, have it on a
    // chromosome no larger; or 0. A piece that one leaf alone has arose on that leaf's own branch.
    // Sizes count the families that all those leaves have, as an ancestor may lack the others.
    int smallest(int family) const { return smallest_[family]; }
    // The ends of families that finished leaves set beside this one. Family f has 2f and 2f + 1.
    const std::vector<int>& beside(int end) const { return beside_[end]; }

private:
    using Lists = std::vector<std::vector<int>>;  // by family, each in rising order

    // A family's first chromosome or contig in each of some leaves, counted from 1, or else 0.
    using Glance = std::array<std::uint8_t, 32>;

    bool share_home(const Stretch& left, const Stretch& right, Glance homes) const;
    static int find_holder(const Lists& lists, const std::vector<int>& holding, const Stretch& left,
                           const Stretch& right, Scratch& scratch);

    Lists homes_, leaves_;  // the chromosomes and contigs with the family; the finished leaves
    std::vector<int> home_holding_, leaf_holding_;  // HOLDING, for each of those
    std::vector<Glance> glances_;                   // by family
    Lists beside_;
    std::vector<int> smallest_;
    int holders_ = 0;  // above the number of any home or leaf
};

inline int family_end(const Node& node, int e) { return 2 * node.family[e >> 1] + (e & 1); }

}  // namespace dcjilp::ancestry
