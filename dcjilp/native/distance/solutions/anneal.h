// The upper bound: simulated annealing over the partners of copies.
#pragma once

#include "distance/solutions/guide.h"
#include "distance/solutions/pairing.h"

namespace dcjilp {

struct Cooling {
    std::int64_t moves;
    double hot, cold;  // temperatures, in half units
};

// One run, which can pause.
class Annealer {
public:
    Annealer(const Graph& graph, const Guide& guide, Fates start, const Cooling& cooling,
             std::uint64_t seed);

    // Goes on for about this much work, or until it has a distance of `enough`. Returns the work.
    std::int64_t run(std::int64_t work, int enough);

    bool finished() const { return moves_left_ == 0; }
    const Fates& best() const { return best_; }
    int best_distance() const { return best_score_.distance(); }

private:
    void move();
    void extend_block(int e);
    void keep_if_best();

    const Graph& graph_;
    const Guide& guide_;
    Random random_;
    Pairing pairing_;
    Fates best_;
    Tally best_score_;
    std::vector<int> changed_;  // the copies, since the best
    std::int64_t moves_left_;
    double temperature_;
    const double factor_;  // by which a move cools
};

}  // namespace dcjilp
