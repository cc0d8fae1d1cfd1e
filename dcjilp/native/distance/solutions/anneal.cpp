#include "distance/solutions/anneal.h"

#include <cmath>
#include <numeric>

namespace dcjilp {

namespace {

// Quantiles of the exponential distribution. A logarithm would take longer than a sifted move.
const auto exponential = [] {
    std::array<float, 4096> quantiles{};
    for (std::size_t k = 0; k < quantiles.size(); ++k)
        quantiles[k] = float(-std::log((double(k) + 0.5) / double(quantiles.size())));
    return quantiles;
}();

}  // namespace

Cooling plain_cooling(const Graph& graph, std::int64_t moves, bool polishing) {
    const auto& tuned = tuning::annealing;
    if (const auto& own = tuning::exemplars; graph.model == Model::exemplar)
        return {moves, polishing ? own.polish_hot : own.hot, own.cold};
    if (polishing) return {moves, tuned.polish_hot, tuned.polish_cold};
    return {moves, tuned.hot, tuned.cold};
}

bool suits_sifting(const Fates& fates) {
    const auto count = [&](int fate) { return std::count(fates.begin(), fates.end(), fate); };
    return count(VANISHED) == 0 &&
           double(count(UNMATCHED)) <= tuning::sifting.most_unmatched * double(fates.size());
}

Annealer::Annealer(const Graph& graph, const Guide& guide, Fates start, const Cooling& cooling,
                   std::uint64_t seed)
    : graph_(graph),
      guide_(guide),
      random_(seed),
      pairing_(graph, start),
      best_(std::move(start)),
      best_score_(pairing_.score()),
      moves_left_(cooling.moves),
      fading_moves_(tuning::sifting.fading * double(cooling.moves)),
      temperature_(cooling.hot),
      factor_(std::pow(cooling.cold / cooling.hot, 1.0 / double(cooling.moves + 1))) {
    if (cooling.sifting) index_.emplace(graph, pairing_.fates());
}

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
    // The kinds below it take a twin, and those above look along a walk.
    constexpr int any_partner = 2;
    const int other = 1 - graph_.side[copy];
    const bool blind =
        graph_.model == Model::exemplar && family.count(other) <= tuning::exemplars.blind_partners;
    const int kind = blind ? any_partner : random_.below(8);
    if (kind == 0 && family.least < family.most) return pairing_.choose(copy, graph_.leftover());
    int partner = kind < any_partner    ? guide_.twin(e, random_)
                  : kind == any_partner ? family.begin[other] + random_.below(family.count(other))
                                        : OPEN;
    if (partner == OPEN) partner = guide_.along_walk(pairing_.fates(), e, random_);
    if (partner == OPEN || partner == pairing_.fates()[copy]) return;
    pairing_.choose(copy, partner);
    extend_block(e);
    if (pairing_.fates()[copy] == partner) extend_block(e ^ 1);
}

// Exchanges with any copy of the family are what melts a poor cycle, but nearly all of them lose.
void Annealer::sift() {
    const auto& tuned = tuning::sifting;
    favouring_ = float(std::min(1.0, double(moves_left_) / fading_moves_));
    for (int k = 0; k < tuned.exchanges; ++k) {
        const int copy = turn_ = turn_ + 1 < graph_.copies() ? turn_ + 1 : 0;
        const int old = pairing_.fates()[copy], other = 1 - graph_.side[copy];
        if (old < 0) continue;
        const Family& family = graph_.family_of(copy);
        const int partner = family.begin[other] + random_.below(family.count(other));
        const float allowed = allowed_rise();
        if ((index_->least_rise(copy, partner) <= allowed) & (partner != old))  // one branch
            exchange(copy, partner, allowed);
    }
    for (int k = 0; k < tuned.closings; ++k) {
        const int e = random_.below(graph_.extremities());
        if (index_->barren(e)) continue;
        const int partner = guide_.along_walk(pairing_.fates(), e, random_);
        if (partner == OPEN) index_->call_barren(e);
        else exchange(e >> 1, partner, allowed_rise());
    }
}

void Annealer::exchange(int copy, int partner, float allowed) {
    const Pairing::Mark mark = pairing_.mark();
    pairing_.choose(copy, partner);
    settle(mark, allowed);
}

// Metropolis's rule, drawn before the move is known.
float Annealer::allowed_rise() {
    return float(temperature_) * exponential[random_.below(int(exponential.size()))];
}

void Annealer::settle(const Pairing::Mark& mark, float allowed) {
    if (pairing_.rise_since(mark, favouring_) > allowed) return pairing_.undo(mark);
    if (index_) index_->update(pairing_.changes());
    keep_if_best();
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
    const int looks = index_ ? tuning::sifting.exchanges + tuning::sifting.closings : 0;
    const int move_work = tuned.move_work + looks * tuning::sifting.look_work;
    const auto spent = [&] {
        const std::int64_t indexing = index_ ? tuning::sifting.step_work * index_->steps() : 0;
        return tuned.step_work * pairing_.work() + indexing - move_work * moves_left_;
    };
    const std::int64_t before = spent();
    for (; moves_left_ > 0 && spent() - before < work && best_distance() > enough; --moves_left_) {
        const Pairing::Mark mark = pairing_.mark();
        move();
        settle(mark, allowed_rise());
        if (index_) sift();
        temperature_ *= factor_;
    }
    return spent() - before;
}

}  // namespace dcjilp
