// Genomes on one numbering of all genes, so that any two can be compared with no branch set up.
#pragma once

#include "ancestry/problem.h"
#include "ancestry/walks.h"
#include "common/random.h"

namespace dcjilp::phylogeny {

using namespace ancestry;

using Content = std::vector<std::uint64_t>;  // a bit for each gene
constexpr int GENES_PER_WORD = 64;

// A family has as many genes as any leaf has copies, and a genome has the first few of them.
struct Order {
    Mates mates;
    Content content;
    bool repeats = false, draft = false;
};

// Makes w the neighbour of u by a DCJ. It may be TELOMERE.
inline void join(Mates& mates, int u, int w) {
    const int v = mates[u], x = w < 0 ? TELOMERE : mates[w];
    if (v == w) return;
    if (v >= 0) mates[v] = x;
    if (x >= 0) mates[x] = v;
    mates[u] = w;
    if (w >= 0) mates[w] = u;
}

// What can be done with the orders of a problem's genes. Each thread needs its own.
class Orders {
public:
    explicit Orders(const Problem& problem);

    int family(int gene) const { return family_[gene]; }
    Order of_leaf(const Node& leaf) const;

    // Exact without repeats. Copies are paired by their neighbours, as `matching` allows, which
    // gives an upper bound. Only the second may be a draft.
    int distance(const Order& one, const Order& other);
    bool allowed(const Mates& mates);

    // The other genome with just the genes of this one. Valid until `view` is written again.
    const Mates& seen_from(const Order& own, const Order& other, Mates& view, Random& random);
    // Gains and loses those `wanted` genes in which it differs from the donor.
    void conform(Order& own, const Order& donor, const Content& wanted, Random& random);
    // All genes of the families whose counts differ, or of a random half of those.
    Content some_differing(const Order& one, const Order& other, Random& random) const;
    // For a genome that was last found not `allowed`: a DCJ that joins two of its chromosomes, or
    // opens a circle, as the guide does. Its u is NONE if there is none.
    Edge mending(const Mates& mates, const Mates& guide, Random& random) const;
    // Moves the first genome towards a median of the three, greedily.
    void to_median(Order& own, const Order& one, const Order& other, Random& random);
    void force(Mates& mates);

private:
    int copies(const Mates& mates, int family) const;
    void describe(Order& order) const;
    const Mates& aligned(const Order& own, const Order& other);
    void pair_copies(const Mates& own, const Mates& other);
    int lone_circles(const Mates& own, const Mates& other, int differing);
    bool step_to_both(Mates& own, const Mates& one, const Mates& other, Random& random);

    Limits limits_;
    std::vector<int> first_, family_;  // by family, and one past the last; by gene
    std::vector<int> repeated_;        // the families with several genes

    // Scratch space.
    std::vector<int> partner_[2], open_[2];  // of two genomes: by gene, and the copies to pair
    std::vector<int> listed_, chromosome_;
    std::vector<std::uint8_t> waiting_, circular_;
    Mates aligned_, views_[2], origin_;
    Content majority_;
    Walks walks_;
};

}  // namespace dcjilp::phylogeny
