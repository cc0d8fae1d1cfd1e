#include "distance/search/branching.h"

namespace dcjilp {
namespace {

// Whether the open copies of this family have two ways to go, so that every choice in it makes the
// same two children.
bool is_binary(const Family& family) {
    const int copies = family.count(0) + family.count(1);
    return family.least == family.most && copies == 2 + family.shared() * family.most &&
           family.most <= 2 && (family.most < 2 || family.count(0) == 2);
}

}  // namespace

double branching_score(double one, double other) {
    const double least = tuning::branching.least_gain;
    return std::max(one, least) * std::max(other, least);
}

std::array<Restriction, 2> children(const Restriction& parent, const Graph& open, Choice choice) {
    std::array<Restriction, 2> both{parent, parent};
    assign(both[0].fates, choice.copy, choice.fate);
    both[1].ban_orbit(open, choice);
    return both;
}

// The fractional choices that promise most, by their past gains.
std::vector<Branching::Candidate> Branching::shortlist(const Graph& graph, const Graph& open,
                                                       const Relaxation& relaxation) {
    const auto& tuned = tuning::branching;
    std::vector<const Family*> family_of(graph.copies(), nullptr);  // of the open copies
    for (int copy = 0; copy < open.copies(); ++copy)
        family_of[open.origin[copy]] = &open.family_of(copy);

    std::vector<Candidate> candidates;
    std::lock_guard lock(mutex_);
    for (const auto& share : relaxation.shares()) {
        const double value = std::max(share.flow[0], share.flow[1]);
        const Family* const family = family_of[share.choice.copy];
        if (!family || value > 1 - tuned.whole || value < tuned.whole) continue;
        // Of a binary family's choices, the pairs or kept copy of its first copy stand for all.
        if (is_binary(*family)) {
            const auto [copy, fate] = share.choice;
            const int first = open.origin[family->begin[0]],
                      last = open.origin[family->begin[2] - 1];
            if (family->shared() ? std::min(copy, fate) != first || std::max(copy, fate) != last
                                 : copy != first || fate != UNMATCHED)
                continue;
        }
        const auto known = gains_.find(key_of(share.choice));
        const Gains gains = known == gains_.end() ? Gains{{1, 1}, 1} : known->second;
        candidates.push_back({share.choice,
                              {1 - value, value},
                              branching_score((1 - value) * gains.per_unit[0] / gains.samples,
                                              value * gains.per_unit[1] / gains.samples)});
    }
    std::stable_sort(candidates.begin(), candidates.end());
    candidates.resize(std::min(tuned.probes, candidates.size()));
    return candidates;
}

std::optional<Choice> Branching::choose(const Graph& graph, const Restriction& restriction,
                                        const Graph& open, Relaxation& relaxation, double room,
                                        const Stop& stop) {
    const auto& tuned = tuning::branching;
    std::vector<Candidate> candidates = shortlist(graph, open, relaxation);
    if (candidates.empty()) return std::nullopt;
    std::vector<Restriction> feasible;
    for (Candidate& candidate : candidates) {
        auto both = children(restriction, open, candidate.choice);
        for (int child : {0, 1})
            if ((candidate.feasible[child] = both[child].propagate(graph).has_value()))
                feasible.push_back(std::move(both[child]));
    }
    const std::vector<double> probed = relaxation.probe(feasible, tuned.iterations, stop);

    std::lock_guard lock(mutex_);
    auto next = probed.begin();
    for (Candidate& candidate : candidates) {
        Gains& gains = gains_[key_of(candidate.choice)];
        double gain[2];
        for (int child : {0, 1}) {
            gain[child] = candidate.feasible[child] ? std::max(0.0, *next++) : room;
            gains.per_unit[child] = tuned.memory * gains.per_unit[child] +
                                    std::min(gain[child], tuned.most_gain) / candidate.moved[child];
        }
        gains.samples = tuned.memory * gains.samples + 1;
        const double enough = tuned.past_pruning * room;
        candidate.score = branching_score(std::min(gain[0], enough), std::min(gain[1], enough));
    }
    return std::min_element(candidates.begin(), candidates.end())->choice;
}

}  // namespace dcjilp
