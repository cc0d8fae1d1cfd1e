// The upper bound: simulated annealing over the partners of copies.
#pragma once

#include <optional>

#include "distance/solutions/guide.h"
#include "distance/solutions/walk_index.h"

namespace dcjilp {

struct Cooling {
    std::int64_t moves;
    double hot, cold;  // temperatures, in half units
    bool sifting = false;
};

// A run of so many moves, which starts over or only polishes its start.
Cooling plain_cooling(const Graph& graph, std::int64_t moves, bool polishing);

// Whether a sifting run from this solution is likely to beat a plain one.
bool suits_sifting(const Fates& fates);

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
    void sift();
    void exchange(int copy, int partner, float allowed);
    float allowed_rise();
    void settle(const Pairing::Mark& mark, float allowed);
    void keep_if_best();

    const Graph& graph_;
    const Guide& guide_;
    Random random_;
    Pairing pairing_;
    std::optional<WalkIndex> index_;  // in a sifting run
    int turn_ = 0;                    // the copy that was sifted last
    Fates best_;
    Tally best_score_;
    std::vector<int> changed_;  // the copies, since the best
    std::int64_t moves_left_;
    const double fading_moves_;
    float favouring_ = 0;
    double temperature_;
    const double factor_;  // by which a move cools
};

}  // namespace dcjilp
