// A DCJ that a connected set of ancestors makes together.
//
// Neighbours that share one of its two adjacencies stay as far apart as they were, since the DCJ
// just exchanges two extremities in both. So only the branches that leave the set count, and one
// pass over the tree finds the best set.
#pragma once

#include <optional>

#include "ancestry/habits.h"
#include "common/random.h"

namespace dcjilp::ancestry {

// What the other parts of a cost weigh, in units of score.
struct Weights {
    double excess = 0, misfit = 0, breaks = 0, tangle = 0;

    double of(Cost cost) const {
        return cost.score + excess * cost.excess + misfit * cost.misfit + breaks * cost.breaks +
               tangle * cost.tangle;
    }
    double of(Rise rise) const { return rise.events + tangle * rise.tangle; }
};

// The extremities of one ancestor among which a partner is sought.
struct Partners {
    std::vector<int> open, loose;
    std::vector<std::uint8_t> fixed;  // by extremity; empty if none is

    bool is_fixed(int e) const { return !fixed.empty() && e >= 0 && fixed[e]; }
    int draw_any(Random& random) const;
    int draw_loose(Random& random) const;
};

// The extremity so many adjacencies along the walk from u: joining the two closes a cycle there.
int along_walk(const Branch& branch, int side, int u, int steps, const Partners& partners,
               Random& random);

class JointDcj {
public:
    JointDcj(History& history, Random& random) : history_(history), random_(random) {}

    // Chooses the best set within `reach` branches of the ancestor, and returns the rise in cost.
    // Beside unpaired genes that is an estimate, and above `most` it may be too low.
    double plan(int ancestor, const Dcj& dcj, int reach, Weights weights, double most) {
        steps_.clear(), weights_ = weights;
        return spread(ancestor, -1, dcj, reach, most);
    }
    // The part of that rise which is no cost of the history.
    double against_habits() const {
        double rise = 0;
        for (const auto& [ancestor, dcj] : steps_) rise += habits.rise(ancestor, dcj);
        return rise;
    }
    void apply() {
        // Below a lift an ancestor makes one for each track, and these may meet.
        for (const auto& [ancestor, dcj] : steps_)
            if (history_.mates(ancestor)[dcj.u] != dcj.w)
                history_.apply(ancestor, history_.joining(ancestor, dcj.u, dcj.w));
    }

    Habits habits;

private:
    double spread(int ancestor, int from, const Dcj& dcj, int reach, double most);
    double along(const Arm& arm, const Dcj& dcj, int reach);
    std::optional<Dcj> echo(const Arm& arm, const Dcj& dcj) const;

    History& history_;
    Random& random_;
    Weights weights_;
    std::vector<std::pair<int, Dcj>> steps_;
};

}  // namespace dcjilp::ancestry
