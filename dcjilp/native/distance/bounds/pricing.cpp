#include "distance/bounds/pricing.h"

#include <unordered_set>

#include "distance/bounds/walk_search.h"

namespace dcjilp {
namespace {

using Batch = std::vector<Start>;

// The starts of paths, then those of cycles, as many at a time as share their shortest ways.
std::vector<Batch> all_starts(const Graph& graph, const Prices& prices, const LinkOrder& order) {
    std::vector<Batch> batches;
    const auto add = [&](Start start, bool opens) {
        if (opens) batches.emplace_back();
        batches.back().push_back(start);
    };
    int paths = 0;
    for (int e = 0; e < graph.extremities(); ++e) {
        if (graph.link[e] < 0)
            add({e, end_of(graph.link[e])}, paths++ % tuning::pricing.paths_a_batch == 0);
        if (prices.unmatched[e] < Prices::banned)
            add({e, END_a + graph.side[e >> 1], true},
                paths++ % tuning::pricing.paths_a_batch == 0);
    }
    for (int e : order.starts) add({e}, order.rank[e] % ShortestWalks::lanes == 0);
    return batches;
}

// A start is on one walk at most, so paying for its best walk pays for all of them. A path has two
// starts, which pay half each.
class Pricer {
public:
    Pricer(const Graph& graph, const Prices& prices, const LinkOrder& order, int steps)
        : graph_(graph), search_(graph, prices, order), steps_(steps) {
        search_.on_found = [this](const Walk& walk, double loss) { keep(walk, loss); };
    }

    Priced price(Batch batch, const Stop& stop) {
        Priced result;
        const std::int64_t work_before = search_.work();
        const bool cycles = batch[0].end == CYCLE;
        std::vector<Outcome> outcomes(batch.size());
        const auto open = [](const Outcome& outcome) { return !outcome.finished; };
        for (int attempt = 0; attempt <= cycles; ++attempt) {
            search_.aim(batch, 0);
            for (std::size_t k = 0; k < batch.size() && !stop.reached(); ++k)
                if (open(outcomes[k])) look(batch[k], outcomes[k], result.walks);
            if (!cycles || std::none_of(outcomes.begin(), outcomes.end(), open)) break;
            // A conflict just before the finish is found late and often. From the other end it is
            // cheap.
            for (Start& start : batch) start.e = graph_.link[start.e];
        }
        const double share = cycles ? 1 : 0.5;
        for (const auto [best, least, finished] : outcomes) {
            result.excess -= share * best;
            if (!finished) result.unproved += share * std::max(0.0, best - least);
        }
        result.excess += result.unproved;
        result.work = search_.work() - work_before;
        return result;
    }

private:
    static constexpr double tie = 1e-6;  // walks this close to the best are not told apart

    struct Outcome {
        double best = -tie;              // below the loss of every walk found
        double least = -Prices::banned;  // below that of every walk
        bool finished = false;
    };

    void look(Start start, Outcome& outcome, std::vector<Walk>& walks) {
        const auto& tuned = tuning::pricing;
        // A large family needs many columns before its prices settle.
        const int partners = graph_.family_of(start.e >> 1).count(1 - graph_.side[start.e >> 1]);
        kept_ = std::min(std::max(2, tuned.walks_a_round / graph_.copies()),
                         1 + partners / tuned.partners_a_walk);
        best_ = search_.ceiling = outcome.best, search_.budget = steps_;
        outcome.least = std::max(outcome.least, search_.from(start));
        outcome.best = best_, outcome.finished = search_.budget >= 0;
        for (auto& [loss, walk] : found_) walks.push_back(std::move(walk));
        found_.clear();
    }

    void keep(const Walk& walk, double loss) {
        const auto by_loss = [](const auto& x, const auto& y) { return x.first < y.first; };
        best_ = std::min(best_, loss - tie);
        if (found_.size() < kept_) found_.emplace_back(loss, walk);
        else *std::max_element(found_.begin(), found_.end(), by_loss) = {loss, walk};
        search_.ceiling = found_.size() < kept_ ? std::min(search_.ceiling, best_ / 2) : best_;
    }

    const Graph& graph_;
    WalkSearch search_;
    const int steps_;
    std::vector<std::pair<double, Walk>> found_;  // from the start at hand
    std::size_t kept_ = 0;
    double best_ = 0;
};

}  // namespace

std::optional<Priced> price_walks(const Graph& graph, const Prices& prices, const LinkOrder& order,
                                  int steps, Team& team, const Stop& stop) {
    const std::vector<Batch> batches = all_starts(graph, prices, order);
    std::vector<Priced> parts(batches.size());
    std::atomic<std::size_t> next{0};
    team.each(team.size(), [&](int) {
        if (next >= batches.size()) return;
        Pricer pricer(graph, prices, order, steps);
        for (std::size_t k; (k = next++) < batches.size() && !stop.reached();)
            parts[k] = pricer.price(batches[k], stop);
    });
    if (stop.reached()) return std::nullopt;
    Priced all;
    for (Priced& part : parts) {
        all.excess += part.excess, all.unproved += part.unproved, all.work += part.work;
        std::move(part.walks.begin(), part.walks.end(), std::back_inserter(all.walks));
    }
    return all;
}

std::optional<std::vector<Walk>> list_walks(const Graph& graph, const Prices& prices,
                                            const LinkOrder& order, double slack, std::size_t limit,
                                            const Stop& stop) {
    const Rewards rewards(graph);
    std::vector<Walk> walks;
    WalkSearch search(graph, prices, order);
    for (int one = END_A; one <= END_b; ++one)
        for (int other = END_A; other <= END_b; ++other)
            search.skip_worthless[one][other] = !rewards.counts(one, other);
    search.ceiling = slack;
    search.budget = tuning::pricing.steps_a_listed_walk * static_cast<std::int64_t>(limit);
    std::unordered_set<std::uint64_t> seen;
    search.on_found = [&](const Walk& walk, double) {
        if (seen.insert(walk.hash(graph)).second) walks.push_back(walk);
        if (walks.size() > limit || stop.reached()) search.budget = -1;
    };
    for (const Batch& batch : all_starts(graph, prices, order)) {
        search.aim(batch, slack);
        for (const Start& start : batch)
            if (search.from(start); search.budget < 0 || stop.reached()) return std::nullopt;
    }
    return walks;
}

}  // namespace dcjilp
