// Dividing the work between annealing and the bound, by what each has lately gained.
#pragma once

#include <algorithm>
#include <cmath>
#include <deque>

#include "distance/tuning.h"

namespace dcjilp {

// What one activity has cost, and what it gained in the later half of that.
class Account {
public:
    void book(std::int64_t work, double gain) {
        work_ += work;
        if (gain > 0) gains_.emplace_back(work_, gain), recent_ += gain;
        for (; !gains_.empty() && 2 * gains_.front().first < work_; gains_.pop_front())
            recent_ -= gains_.front().second;
    }

    std::int64_t work() const { return work_; }
    double recent_gain() const { return std::max(0.0, recent_); }

private:
    std::int64_t work_ = 0;
    std::deque<std::pair<std::int64_t, double>> gains_;  // with the work until then
    double recent_ = 0;
};

// Gains are in half units.
struct EffortSplit {
    // Each gets work by the root of its recent gain, as returns diminish, plus what may yet be
    // hoped of it. A proof that is within reach is worth much, and one that is not, little.
    bool annealing_is_due(int gap) const {
        const auto& tuned = tuning::effort;
        const double share = (std::sqrt(annealing.recent_gain()) + tuned.annealing_hope) /
                             (tuned.bound_worth * std::sqrt(bounding.recent_gain()) +
                              tuned.proof_hope / std::pow(gap, 3));
        return double(annealing.work()) <
               std::clamp(share, tuned.least_share, tuned.most_share) * double(bounding.work());
    }

    Account annealing, bounding;
};

}  // namespace dcjilp
