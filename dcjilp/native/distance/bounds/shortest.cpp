#include "distance/bounds/shortest.h"

#include <numeric>

namespace dcjilp {

ShortestWalks::ShortestWalks(const Graph& graph, const Prices& prices)
    : graph_(graph),
      prices_(prices),
      hubs_(4 * graph.families.size()),
      rank_(graph.extremities()),
      listed_by_(graph.copies(), -1),
      cost_(graph.extremities()),
      stamp_(graph.extremities(), 0) {
    for (int e = 0; e < graph.extremities(); ++e)
        if (prices.implicit[e >> 1]) hubs_[hub_of(e)].members.push_back(e);
    for (Hub& hub : hubs_)
        std::stable_sort(hub.members.begin(), hub.members.end(),
                         [&](int e, int f) { return prices.base[e] < prices.base[f]; });

    price_round_trips();

    const auto ways = [&](int e) {
        return e < 0 ? 0 : graph.family_of(e >> 1).count(1 - graph.side[e >> 1]);
    };
    std::vector<int> order(graph.extremities());
    std::iota(order.begin(), order.end(), 0);
    // A ring is a bad start, as its first step decides its last.
    const auto weight = [&](int e) {
        return graph.is_ring(e >> 1) ? -1 : ways(e) * ways(graph.link[e]);
    };
    std::stable_sort(order.begin(), order.end(),
                     [&](int e, int f) { return weight(e) > weight(f); });
    for (int place = 0; place < graph.extremities(); ++place) {
        const int e = order[place];
        rank_[e] = place;
        if (graph.link[e] >= 0) rank_[graph.link[e]] = place;
    }
}

// Rings are common, and a walk that could leave one for another copy than it came from would
// make these distances useless. So a visit to a ring is one edge, and no search goes on from a
// ring.
void ShortestWalks::price_round_trips() {
    round_trip_.assign(graph_.copies(), Prices::banned);
    std::vector<double> trip(graph_.copies());
    std::vector<int> rings;
    for (const Family& family : graph_.families)
        for (int side : {0, 1}) {
            rings.clear();
            for (int copy = family.begin[1 - side]; copy < family.begin[2 - side]; ++copy)
                if (graph_.is_ring(copy)) rings.push_back(copy);
            const auto base = [&](int copy) {
                return prices_.implicit[copy] ? prices_.base[2 * copy] + prices_.base[2 * copy + 1]
                                              : Prices::banned;
            };
            std::sort(rings.begin(), rings.end(), [&](int x, int y) { return base(x) < base(y); });
            for (int copy = family.begin[side]; !rings.empty() && copy < family.begin[side + 1];
                 ++copy) {
                double& least = round_trip_[copy];
                for (int head : {0, 1})
                    for (const auto [fate, price] : prices_.listed[2 * copy + head]) {
                        if (fate < 0 || !graph_.is_ring(fate)) continue;
                        if (head) least = std::min(least, trip[fate] + price);
                        else trip[fate] = price, listed_by_[fate] = 2 * copy;
                    }
                const auto unlisted = std::find_if(rings.begin(), rings.end(), [&](int ring) {
                    return listed_by_[ring] != 2 * copy;
                });
                if (unlisted != rings.end()) least = std::min(least, base(copy) + base(*unlisted));
            }
        }
}

void ShortestWalks::reset(double radius, int lowest) {
    ++round_;
    heap_.clear();
    radius_ = radius, lowest_ = lowest;
}

void ShortestWalks::push(double cost, int item) {
    ++work_;
    heap_.push_back({cost, item});
    std::push_heap(heap_.begin(), heap_.end());
}

void ShortestWalks::finish_by_entering(int e, double cost) {
    if (cost >= label(e) || rank_[e] < lowest_) return;
    stamp_[e] = round_, cost_[e] = cost;
    if (graph_.link[e] >= 0 && !graph_.is_ring(e >> 1)) push(cost, e);
}

void ShortestWalks::finish_by_leaving(int out, double cost) {
    finish_by_entering(out ^ 1, cost + round_trip_[out >> 1]);
    for (const auto [fate, price] : prices_.listed[out]) {
        if (cost + price >= radius_) break;
        if (fate != UNMATCHED) finish_by_entering(graph_.cross(out, fate), cost + price);
    }
    if (!prices_.implicit[out >> 1]) return;
    const Hub& hub = hubs_[hub_of(out) ^ 2];
    if (!hub.members.empty() && cost + prices_.base[out] + prices_.base[hub.members[0]] < radius_)
        push(cost + prices_.base[out], ~out);
}

// Hubs are reached in order of cost, so a member that was served once needs no second look.
void ShortestWalks::spread(int out, double cost) {
    Hub& hub = hubs_[hub_of(out) ^ 2];
    if (hub.round != round_) hub.round = round_, hub.reached = 0, hub.skipped.clear();
    for (; hub.reached < hub.members.size(); ++hub.reached) {
        const int e = hub.members[hub.reached];
        if (cost + prices_.base[e] >= radius_) break;
        if (rank_[e] >= lowest_) hub.skipped.push_back(e);
    }
    if (hub.skipped.empty()) return;
    for (const auto& edge : prices_.listed[out])
        if (edge.fate >= 0) listed_by_[edge.fate] = out;
    const auto served = [&](int e) {
        if (cost + prices_.base[e] >= label(e)) return true;
        if (listed_by_[e >> 1] == out) return false;
        finish_by_entering(e, cost + prices_.base[e]);
        return true;
    };
    hub.skipped.erase(std::remove_if(hub.skipped.begin(), hub.skipped.end(), served),
                      hub.skipped.end());
}

bool ShortestWalks::run(std::int64_t events) {
    for (; events > 0 && !heap_.empty(); --events) {
        std::pop_heap(heap_.begin(), heap_.end());
        const auto [cost, item] = heap_.back();
        heap_.pop_back();
        if (item < 0) spread(~item, cost);
        else if (cost == cost_[item]) finish_by_leaving(graph_.link[item], cost);
    }
    frontier_ = heap_.empty() ? radius_ : heap_.front().cost;
    return heap_.empty();
}

}  // namespace dcjilp
