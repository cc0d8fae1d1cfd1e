// Moves that take genes out of a connected set of ancestors, or put them in.
#pragma once

#include "ancestry/history.h"
#include "common/random.h"

namespace dcjilp::ancestry {

// Both moves edit the history at an unpaired copy of a branch, if they can. The run of such genes
// around it moves with it, since half of a run would cost 1 more.
class ContentMove {
public:
    ContentMove(History& history, Random& random) : history_(history), random_(random) {}

    // Genes that one end has in surplus are lost there, or gained at the other end, and in as many
    // ancestors beyond as it takes to keep the content most parsimonious.
    void shift_indel(int branch, int copy);
    // The other end moves its own copy to where this one lies, and so do the ancestors within
    // `reach` beyond it. No DCJ or change of partner leads there without climbing.
    void relocate(int branch, int copy, int reach);

private:
    // An ancestor of the set, the arm that leads to it, and its gene.
    struct Member {
        Arm reached;
        int from, gene;
    };

    std::vector<int> draw_run(const Branch& branch, int copy);
    bool plan(const Arm& arm, int copy, int change);
    int spread(const Arm& arm, int from, int gene, int change);
    int changeable(const Arm& arm, int copy, int change) const;
    void follow_pairs(const Arm& reached, int from, int gene, int reach);
    void gain_all(int source);
    void lose(const Member& member);
    void gain(const Member& member, int source);

    History& history_;
    Random& random_;
    std::vector<Member> set_;
};

}  // namespace dcjilp::ancestry
