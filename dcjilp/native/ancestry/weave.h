// Gene orders from polyploids. Each of their chromosomes has lost many of the ancestor's genes, so
// it tells which genes come before which, and not which are neighbours.
#pragma once

#include "ancestry/problem.h"
#include "common/random.h"

namespace dcjilp::ancestry {

class Weaver {
public:
    Weaver(const Problem& problem, const std::vector<int>& leaves);

    // Moves each gene that is a chromosome by itself to where most leaves would have it. If all
    // are, it begins with a scaffold of the families that were lost least.
    void complete(const Node& node, Mates& mates, Random random) const;

private:
    struct Sighting {
        const Node* leaf;
        int gene, row;  // the rows count on through all leaves
    };
    class Draft;

    std::vector<const Node*> leaves_;
    std::vector<std::vector<Sighting>> sightings_;  // by family
};

}  // namespace dcjilp::ancestry
