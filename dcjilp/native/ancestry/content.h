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
    // Below a duplication: this copy of the younger node descends from a duplicate that was taken
    // to be lost further up, and which the ancestors on the way now keep.
    void keep_other(int branch, int copy);
    // Takes this gene out of an ancestor below a duplication, if no child is paired with it, and
    // likewise its partner further up.
    void shed(int ancestor, int gene);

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
    void lose(int ancestor, int gene);
    void gain(const Member& member, int source);

    History& history_;
    Random& random_;
    std::vector<Member> set_;
};

// The same with every gene shed that can be, as nothing tells where those lay.
Solution without_idle_copies(const Problem& problem, const Solution& solution);

}  // namespace dcjilp::ancestry
