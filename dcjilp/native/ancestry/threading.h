// A first guess at which copy in an ancestor's lift each gene of a polyploid descends from.
#pragma once

#include "ancestry/problem.h"
#include "common/random.h"

namespace dcjilp::ancestry {

using Homes = std::vector<int>;  // by gene of a leaf: what it descends from, or NONE

class Threading {
public:
    Threading(const Node& ancestor, const Mates& mates, int tracks, Random& random);

    // Turns homes among the ancestor's genes, as far as they are known, into homes in the lift.
    // A copy takes up to `room` genes, and a gene is left without only if no copy has room.
    // Stretches go on the track whose losses and breaks, in the leaves so far, are most like
    // theirs.
    void lay(const Node& leaf, int room, Homes& homes);

private:
    // Genes that follow each other in a leaf, and lie near each other in the ancestor.
    struct Segment {
        std::vector<int> genes;
        int low, high;  // places
    };

    Kinship::Copies copies(int family) const;
    bool near(int one, int other) const;
    void find_homes(const Node& leaf, const std::vector<int>& entries, Homes& homes) const;
    std::vector<Segment> find_segments(const Node& leaf, Homes& homes) const;
    void chain(std::vector<Segment>& segments) const;
    int jump(const Node& leaf, const Homes& homes, int e) const;
    int choose_track(const Node& leaf, const Homes& homes, const Segment& segment, int room);

    const Node& ancestor_;
    const int tracks_;
    Random& random_;
    int reach_;
    std::vector<int> place_, row_;  // by gene; the places run on through all chromosomes
    std::vector<int> gene_at_;      // by place
    std::vector<int> present_;      // the ancestor's genes, and so in the order of their families
    std::vector<bool> forward_;     // by gene
    // By copy: the stretches of this leaf that span it, and the genes of all leaves that lie on it.
    std::vector<int> spanned_, seen_;
    std::vector<int> broken_;  // by extremity of a copy: the leaves that jump there
    int leaves_ = 0;
};

}  // namespace dcjilp::ancestry
