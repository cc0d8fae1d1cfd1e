// Moves between gene contents that have equally few gains and losses.
#pragma once

#include "ancestry/history.h"
#include "common/random.h"

namespace dcjilp::ancestry {

// Genes that one end of a branch has in surplus are lost there, or gained at the other end, and in
// as many ancestors beyond as it takes to keep the content most parsimonious. That moves their
// indel to other branches. A run of them moves together, since half of it would cost 1 more.
class ContentMove {
public:
    ContentMove(History& history, Random& random) : history_(history), random_(random) {}

    // Edits the history at this copy of the branch, if it can.
    void draw(int branch, int copy);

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
    void lose(const Member& member);
    void gain(const Member& member, int source);

    History& history_;
    Random& random_;
    std::vector<Member> set_;
};

}  // namespace dcjilp::ancestry
