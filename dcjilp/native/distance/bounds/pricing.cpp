#include "distance/bounds/pricing.h"

#include <future>
#include <unordered_set>

#include "distance/bounds/walk_search.h"

namespace dcjilp {
namespace {

// Prices the starts whose numbers it draws from `tickets`. A start is on one walk at most, so
// paying for its best walk pays for all of them.
std::optional<Priced> price_share(const Graph& graph, const Prices& prices, int steps,
                                  std::atomic<int>& tickets, const Stop& stop) {
    constexpr double tie = 1e-6;  // walks this close to the best are not told apart
    const int most_kept = std::max(2, tuning::pricing.walks_a_round / graph.copies());
    Priced result;
    WalkSearch search(graph, prices);
    std::vector<std::pair<double, Walk>> found;
    std::size_t kept = 0;
    double best = 0;
    search.on_found = [&](const Walk& walk, double loss) {
        const auto by_loss = [](const auto& x, const auto& y) { return x.first < y.first; };
        best = std::min(best, loss - tie);
        if (found.size() < kept) found.emplace_back(loss, walk);
        else *std::max_element(found.begin(), found.end(), by_loss) = {loss, walk};
        search.ceiling = found.size() < kept ? std::min(search.ceiling, best / 2) : best;
    };
    int number = 0, ticket = tickets++;
    const bool whole = search.each_start(0, [&](int e, double share, auto look) {
        if (number++ != ticket) return true;
        // A large family needs many columns before its prices settle.
        kept = std::min(most_kept, 2 + graph.family_of(e >> 1).count(1 - graph.side[e >> 1]) /
                                           tuning::pricing.partners_a_walk);
        best = search.ceiling = -tie, search.budget = steps;
        const double least = look();
        result.excess -= share * best;
        if (search.budget < 0) result.unproved += share * std::max(0.0, best - least);
        for (auto& [loss, walk] : found) result.walks.push_back(std::move(walk));
        found.clear();
        ticket = tickets++;
        return !stop.reached();
    });
    if (!whole) return std::nullopt;
    result.excess += result.unproved;
    result.work = search.work();
    return result;
}

}  // namespace

std::optional<Priced> price_walks(const Graph& graph, const Prices& prices, int steps, int threads,
                                  const Stop& stop) {
    std::atomic<int> tickets{0};
    const auto share = [&] { return price_share(graph, prices, steps, tickets, stop); };
    std::vector<std::future<std::optional<Priced>>> others;
    for (int k = 1; k < threads; ++k) others.push_back(std::async(std::launch::async, share));
    std::optional<Priced> all = share();
    for (auto& other : others) {
        std::optional<Priced> part = other.get();
        if (!all || !part) return std::nullopt;
        all->excess += part->excess, all->unproved += part->unproved, all->work += part->work;
        std::move(part->walks.begin(), part->walks.end(), std::back_inserter(all->walks));
    }
    return all;
}

std::optional<std::vector<Walk>> list_walks(const Graph& graph, const Prices& prices, double slack,
                                            std::size_t limit, const Stop& stop) {
    const Rewards rewards(graph);
    std::vector<Walk> walks;
    WalkSearch search(graph, prices);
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
    const bool whole = search.each_start(slack, [&](int, double, auto look) {
        look();
        return search.budget >= 0 && !stop.reached();
    });
    if (!whole) return std::nullopt;
    return walks;
}

}  // namespace dcjilp
