// For how much of a run each ancestor has had each of its adjacencies.
//
// On long branches a run holds a true adjacency often, but seldom many of them at once. A small
// reward for those that it has held longest lets it keep what it has learnt.
#pragma once

#include <array>

#include "ancestry/history.h"

namespace dcjilp::ancestry {

class Habits {
public:
    // The present adjacencies earn this `reward`, in units of score.
    void note(const History& history, double reward);

    // No DCJ in one ancestor gains more.
    double most() const { return 2 * total_; }
    // What the two adjacencies that it cuts have earned, less the two that it makes.
    double rise(int ancestor, const Dcj& dcj) const {
        if (!total_) return 0;
        const auto earned = [&](int e, int mate) {
            float sum = 0;
            if (e < 0) std::swap(e, mate);
            if (e >= 0)
                for (const Habit& habit : habits_[ancestor][e])
                    sum += habit.mate == mate ? habit.earned : 0;
            return sum;
        };
        return earned(dcj.u, dcj.v) + earned(dcj.w, dcj.x) - earned(dcj.u, dcj.w) -
               earned(dcj.v, dcj.x);
    }

private:
    // One for each of three neighbours, and one for a newcomer, which replaces the weakest.
    static constexpr int MATES = 4;
    struct Habit {
        int mate = ABSENT;
        float earned = 0;
    };

    std::vector<std::vector<std::array<Habit, MATES>>> habits_;  // by ancestor and extremity
    double total_ = 0;
};

}  // namespace dcjilp::ancestry
