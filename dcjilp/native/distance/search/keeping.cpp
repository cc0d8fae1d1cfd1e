#include "distance/search/keeping.h"

#include "distance/search/branching.h"

namespace dcjilp {

Vanishing keep_or_lose(const Graph& open, int copy) {
    Vanishing children{{{}, orbit(open, copy)}};
    const Family& family = open.family_of(copy);
    for (int other = family.begin[open.side[copy]]; other < family.begin[open.side[copy] + 1];
         ++other)
        if (other != copy) children[0].push_back(open.origin[other]);
    return children;
}

std::vector<KeepBranching::Candidate> KeepBranching::shortlist(const Graph& open,
                                                               const PickProgram& program) {
    const auto& tuned = tuning::pick_nodes;
    std::vector<double> kept(picks_.graph.copies(), 0);
    for (std::size_t p = 0; p < picks_.all.size(); ++p) {
        const auto [copy, fate] = picks_.all[p].choice;
        kept[copy] += program.shares()[p];
        if (fate >= 0) kept[fate] += program.shares()[p];
    }
    std::vector<Candidate> candidates;
    std::lock_guard lock(mutex_);
    for (int copy = 0; copy < open.copies(); ++copy) {
        const Family& family = open.family_of(copy);
        const int side = open.side[copy], count = family.count(side);
        // The second of two copies has the same children as the first.
        if (count == 1 || (count == 2 && copy != family.begin[side])) continue;
        const double share = std::clamp(kept[open.origin[copy]], 0.001, 0.999);
        Gains gains = gains_[open.origin[copy]];
        if (gains.samples == 0) gains = {{tuned.first_gain, tuned.first_gain}, 1};
        candidates.push_back({copy,
                              {1 - share, share},
                              branching_score((1 - share) * gains.per_unit[0] / gains.samples,
                                              share * gains.per_unit[1] / gains.samples)});
    }
    std::stable_sort(candidates.begin(), candidates.end());
    candidates.resize(std::min(tuned.probes, candidates.size()));
    return candidates;
}

Vanishing KeepBranching::choose(const Graph& open, PickProgram& program, double estimate,
                                double room) {
    const auto& tuned = tuning::pick_nodes;
    const double memory = tuning::branching.memory;
    std::vector<Candidate> candidates = shortlist(open, program);
    std::vector<std::vector<int>> children;
    for (const Candidate& candidate : candidates) {
        Vanishing both = keep_or_lose(open, candidate.copy);
        // If all its rivals are like it, keeping this one is no choice at all.
        if (both[1].size() > both[0].size()) return both;
        for (auto& child : both) children.push_back(std::move(child));
    }
    program.drop(tuning::pool.probe_loss);
    program.recall(tuning::pool.probe_loss, tuning::pool.probe_walks);
    const std::vector<double> probed = program.probe(children, tuned.probe_passes);

    std::lock_guard lock(mutex_);
    for (std::size_t k = 0; k < candidates.size(); ++k) {
        Candidate& candidate = candidates[k];
        Gains& gains = gains_[open.origin[candidate.copy]];
        double gain[2];
        for (int child : {0, 1}) {
            gain[child] = std::max(0.0, probed[2 * k + child] - estimate);
            gains.per_unit[child] =
                memory * gains.per_unit[child] +
                gain[child] / std::max(tuned.least_moved, candidate.moved[child]);
        }
        gains.samples = memory * gains.samples + 1;
        const double enough = tuning::branching.past_pruning * room + tuned.probe_error;
        candidate.score = branching_score(std::min(gain[0], enough), std::min(gain[1], enough));
    }
    const std::size_t best =
        std::min_element(candidates.begin(), candidates.end()) - candidates.begin();
    const bool keep_last = probed[2 * best] < probed[2 * best + 1];
    return {children[2 * best + keep_last], children[2 * best + !keep_last]};
}

}  // namespace dcjilp
