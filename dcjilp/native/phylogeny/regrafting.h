// The search for a tree: simulated annealing over its branches and its ancestors together.
#pragma once

#include "common/stop.h"
#include "phylogeny/phylogeny.h"

namespace dcjilp::phylogeny {

// Of the problem only the leaves, which are three or more, and the numbers of chromosomes count.
// The ancestors have a most parsimonious content.
class Regrafting {
public:
    explicit Regrafting(const Problem& problem);

    // Adds the leaves in a random order, and anneals. The tree has only one of each set of equal
    // leaves. There is none if time ends before it has them all.
    std::optional<Phylogeny> grow(int sweeps, Random& random, const Stop& stop) const;
    // Their best mosaic, or the first if that is no worse.
    Phylogeny cross(const Phylogeny& one, const Phylogeny& other, Random& random) const;
    // With the leaves that were left out, each beside its equal.
    Phylogeny completed(Phylogeny tree) const;

    const Orders& orders() const { return orders_; }

private:
    Orders orders_;
    Phylogeny leaves_;
    std::vector<int> distinct_;
    std::vector<Edge> twins_;  // a leaf that is left out, and its equal
};

}  // namespace dcjilp::phylogeny
