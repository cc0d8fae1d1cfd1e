#include "distance/solutions/anneal.h"

#include <cmath>
#include <numeric>

namespace dcjilp {

Annealer::Annealer(const Graph& graph, const Guide& guide, Fates start, const Cooling& cooling,
                   std::uint64_t seed)
    : graph_(graph),
      guide_(guide),
      random_(seed),
      pairing_(graph, start),
      best_(std::move(start)),
      best_score_(pairing_.score()),
      moves_left_(cooling.moves),
      temperature_(cooling.hot),
      factor_(std::pow(cooling.cold / cooling.hot, 1.0 / double(cooling.moves + 1))) {}

// Pairs the copies beyond `e` and its partner for as long as they match, so that a whole tandem
// block or repeat moves at once, and keeps the best length.
void Annealer::extend_block(int e) {
    const auto& tuned = tuning::annealing;
    Pairing::Mark best = pairing_.mark();
    int f = graph_.cross(e, pairing_.fates()[e >> 1]);
    for (int length = 0; length < tuned.longest_block && f >= 0; ++length) {
        e = graph_.link[e], f = graph_.link[f];
        if (!guide_.may_pair(e, f) || pairing_.fates()[e >> 1] == f >> 1) break;
        pairing_.choose(e >> 1, f >> 1);
        if (pairing_.score().total() <= best.tally.total()) best = pairing_.mark();
        if (pairing_.score().total() > best.tally.total() + tuned.hopeless_block) break;
        e ^= 1, f ^= 1;
    }
    pairing_.undo(best);
}

void Annealer::move() {
    const int e = random_.below(graph_.extremities()), copy = e >> 1;
    const Family& family = graph_.family_of(copy);
    if (!family.shared()) return pairing_.choose(copy, UNMATCHED);
    const int kind = random_.below(8), other = 1 - graph_.side[copy];
    if (kind == 0 && family.least < family.most) return pairing_.choose(copy, graph_.leftover());
    int partner = kind < 2    ? guide_.twin(e, random_)
                  : kind == 2 ? family.begin[other] + random_.below(family.count(other))
                              : OPEN;
    if (partner == OPEN) partner = guide_.along_walk(pairing_.fates(), e, random_);
    if (partner == OPEN || partner == pairing_.fates()[copy]) return;
    pairing_.choose(copy, partner);
    extend_block(e);
    if (pairing_.fates()[copy] == partner) extend_block(e ^ 1);
}

void Annealer::keep_if_best() {
    pairing_.commit(changed_);
    if (pairing_.score().total() < best_score_.total()) {
        for (int copy : changed_) best_[copy] = pairing_.fates()[copy];
        changed_.clear();
        best_score_ = pairing_.score();
    } else if (changed_.size() > 4 * best_.size()) {
        changed_.resize(best_.size());
        std::iota(changed_.begin(), changed_.end(), 0);
    }
}

std::int64_t Annealer::run(std::int64_t work, int enough) {
    const auto& tuned = tuning::annealing;
    const auto spent = [&] {
        return tuned.step_work * pairing_.work() - tuned.move_work * moves_left_;
    };
    const std::int64_t before = spent();
    for (; moves_left_ > 0 && spent() - before < work && best_distance() > enough; --moves_left_) {
        const Pairing::Mark mark = pairing_.mark();
        move();
        const int rise = pairing_.score().total() - mark.tally.total();
        if (rise > 0 && random_.unit() > std::exp(-rise / temperature_)) pairing_.undo(mark);
        keep_if_best();
        temperature_ *= factor_;
    }
    return spent() - before;
}

}  // namespace dcjilp
