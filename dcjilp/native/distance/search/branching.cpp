#include "distance/search/branching.h"

namespace dcjilp {

std::array<Restriction, 2> children(const Restriction& parent, const Graph& open, Choice choice) {
    std::array<Restriction, 2> both{parent, parent};
    assign(both[0].fates, choice.copy, choice.fate);
    both[1].ban_orbit(open, choice);
    return both;
}

std::optional<Choice> Branching::choose(const Graph& graph, const Restriction& restriction,
                                        const Graph& open, const Relaxation& relaxation,
                                        double room, const Stop& stop, std::int64_t& work) {
    const auto& tuned = tuning::branching;
    struct Candidate {
        Choice choice;
        double moved[2], score;
    };
    const auto score = [&](double made, double banned) {
        return std::max(made, tuned.least_gain) * std::max(banned, tuned.least_gain);
    };

    std::vector<Candidate> candidates;
    {
        std::lock_guard lock(mutex_);
        for (const auto& share : relaxation.shares()) {
            const double value = std::max(share.flow[0], share.flow[1]);
            if (restriction.fates[share.choice.copy] != OPEN || value > 1 - tuned.whole ||
                value < tuned.whole)
                continue;
            const auto known = gains_.find(key_of(share.choice));
            const Gains gains = known == gains_.end() ? Gains{{1, 1}, 1} : known->second;
            candidates.push_back({share.choice,
                                  {1 - value, value},
                                  score((1 - value) * gains.per_unit[0] / gains.samples,
                                        value * gains.per_unit[1] / gains.samples)});
        }
    }
    if (candidates.empty()) return std::nullopt;
    const auto better = [](const Candidate& x, const Candidate& y) { return x.score > y.score; };
    std::stable_sort(candidates.begin(), candidates.end(), better);
    candidates.resize(std::min(tuned.probes, candidates.size()));

    for (Candidate& candidate : candidates) {
        if (stop.reached()) break;
        double gain[2];
        auto both = children(restriction, open, candidate.choice);
        for (int child : {0, 1}) {
            gain[child] = room;
            if (!both[child].propagate(graph)) continue;
            Relaxation trial(graph, both[child], relaxation.packing());
            gain[child] =
                std::max(0.0, trial.probe(tuned.iterations, stop) - relaxation.estimate());
            work += trial.work();
        }
        const double enough = tuned.past_pruning * room;
        candidate.score = score(std::min(gain[0], enough), std::min(gain[1], enough));
        std::lock_guard lock(mutex_);
        Gains& gains = gains_[key_of(candidate.choice)];
        for (int child : {0, 1})
            gains.per_unit[child] +=
                std::min(gain[child], tuned.most_gain) / candidate.moved[child];
        ++gains.samples;
    }
    return std::min_element(candidates.begin(), candidates.end(), better)->choice;
}

}  // namespace dcjilp
