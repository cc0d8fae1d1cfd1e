// A tree whose branches are still being searched for, and how two of them are crossed.
#pragma once

#include "phylogeny/orders.h"

namespace dcjilp::phylogeny {

// An unrooted binary tree with a genome at each node. A problem's leaves come first, in its order.
// Some may be left out, and have no link, but never the first.
struct Phylogeny {
    struct Link {
        int node = NONE, length = 0;
    };
    struct Fork {
        Order order;
        std::array<Link, 3> links;  // a leaf has only the first
    };

    bool is_leaf(int node) const { return node < leaves; }
    // Each node but the first leaf, with its link towards that, and after the node that leads to.
    std::vector<std::pair<int, Link>> descent() const;
    // A hash of how the inner branches that have an event divide the leaves.
    std::uint64_t splits() const;

    std::vector<Fork> forks;
    int leaves = 0, score = 0;
};

// The best mosaic of two trees that changes from one to the other only at branches that both have
// (tree fusing, Goloboff 1999). Its content may not be most parsimonious.
Phylogeny mosaic(const Phylogeny& one, const Phylogeny& other, Orders& orders);

}  // namespace dcjilp::phylogeny
