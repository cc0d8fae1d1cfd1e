#include "distance/graph/score.h"

namespace dcjilp {

Tally tally(const Graph& graph, const Fates& fates) {
    Tally sum = graph.fixed;
    WalkCounter walks(graph, fates);
    for (int e = 0; e < graph.extremities(); ++e) walks.count(e, 1, sum);
    std::vector<bool> saved(graph.circles, false);
    for (int copy = 0; copy < graph.copies(); ++copy) {
        sum.halves += fates[copy] >= 0;
        const int circle = graph.circle[copy];
        if (circle >= 0 && graph.saves(circle, fates[copy])) saved[circle] = true;
    }
    sum.halves += 2 * static_cast<int>(std::count(saved.begin(), saved.end(), false));
    return sum;
}

bool obeys_model(const Graph& graph, const Fates& fates) {
    if (static_cast<int>(fates.size()) != graph.copies()) return false;
    for (const Family& family : graph.families) {
        int chosen = 0;
        for (int copy = family.begin[0]; copy < family.begin[2]; ++copy) {
            const int fate = fates[copy], other = 1 - graph.side[copy];
            if (fate >= family.begin[other] && fate < family.begin[other + 1]) {
                if (fates[fate] != copy) return false;
                chosen += other;
            } else if (fate == UNMATCHED && graph.may_keep(copy)) {
                ++chosen;
            } else if (fate != graph.leftover()) {
                return false;
            }
        }
        if (chosen < family.least || chosen > family.most) return false;
    }
    return true;
}

}  // namespace dcjilp
