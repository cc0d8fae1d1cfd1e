#include "distance/solutions/anneal.h"

#include <cmath>
#include <numeric>

#include "distance/solutions/guide.h"
#include "distance/solutions/pairing.h"

namespace dcjilp {
namespace {

// Pairs the copies beyond `e` and its partner for as long as they match, so that a whole tandem
// block or repeat moves at once, and keeps the best length.
void extend_block(const Graph& graph, const Guide& guide, Pairing& pairing, int e) {
    Pairing::Mark best = pairing.mark();
    int f = graph.cross(e, pairing.fates()[e >> 1]);
    for (int length = 0; length < tuning::annealing.longest_block && f >= 0; ++length) {
        e = graph.link[e], f = graph.link[f];
        if (!guide.may_pair(e, f) || pairing.fates()[e >> 1] == f >> 1) break;
        pairing.choose(e >> 1, f >> 1);
        if (pairing.score().total() <= best.tally.total()) best = pairing.mark();
        if (pairing.score().total() > best.tally.total() + tuning::annealing.hopeless_block) break;
        e ^= 1, f ^= 1;
    }
    pairing.undo(best);
}

void move(const Graph& graph, const Guide& guide, Pairing& pairing, Random& random) {
    const int e = random.below(graph.extremities()), copy = e >> 1;
    const Family& family = graph.family_of(copy);
    if (!family.shared()) return pairing.choose(copy, UNMATCHED);
    const int kind = random.below(8), other = 1 - graph.side[copy];
    if (kind == 0 && family.least < family.most) return pairing.choose(copy, graph.leftover());
    int partner = kind < 2    ? guide.twin(e, random)
                  : kind == 2 ? family.begin[other] + random.below(family.count(other))
                              : OPEN;
    if (partner == OPEN) partner = guide.along_walk(pairing.fates(), e, random);
    if (partner == OPEN || partner == pairing.fates()[copy]) return;
    pairing.choose(copy, partner);
    extend_block(graph, guide, pairing, e);
    if (pairing.fates()[copy] == partner) extend_block(graph, guide, pairing, e ^ 1);
}

}  // namespace

Annealed anneal(const Graph& graph, Fates start, const Schedule& schedule, Random& random,
                const std::function<bool(int)>& done) {
    const auto& tuned = tuning::annealing;
    const Guide guide(graph);
    Pairing pairing(graph, start);
    Fates best = std::move(start);
    std::vector<int> changed;  // since the best
    Tally best_score = pairing.score();
    double temperature = schedule.hot;
    const double cooling = std::pow(schedule.cold / schedule.hot, 1.0 / double(schedule.moves + 1));
    std::int64_t step = 0;
    for (std::int64_t next_check = 0; step < schedule.moves; ++step) {
        if (pairing.work() + step >= next_check) {
            if (done(best_score.distance())) break;
            next_check = pairing.work() + step + tuned.work_between_checks;
        }
        const Pairing::Mark before = pairing.mark();
        move(graph, guide, pairing, random);
        const int rise = pairing.score().total() - before.tally.total();
        if (rise > 0 && random.unit() > std::exp(-rise / temperature)) pairing.undo(before);
        pairing.commit(changed);
        if (pairing.score().total() < best_score.total()) {
            for (int copy : changed) best[copy] = pairing.fates()[copy];
            changed.clear();
            best_score = pairing.score();
        } else if (changed.size() > 4 * best.size()) {
            changed.resize(best.size());
            std::iota(changed.begin(), changed.end(), 0);
        }
        temperature *= cooling;
    }
    return {std::move(best), tuned.move_work * step + tuned.step_work * pairing.work()};
}

}  // namespace dcjilp
