#include "distance/bounds/shortest.h"

#include <limits>
#include <utility>

#include "distance/tuning.h"

namespace dcjilp {

LinkOrder::LinkOrder(const Graph& graph)
    : rank(graph.extremities(), std::numeric_limits<int>::max()) {
    const auto ways = [&](int e) {
        return std::int64_t{graph.family_of(e >> 1).count(1 - graph.side[e >> 1])};
    };
    std::vector<std::pair<std::int64_t, int>> links;
    // A ring is a bad start, as its first step decides its last.
    for (int e = 0; e < graph.extremities(); ++e)
        if (graph.link[e] > e)
            links.emplace_back(graph.is_ring(e >> 1) ? 1 : -ways(e) * ways(graph.link[e]), e);
    std::sort(links.begin(), links.end());
    for (const auto& [weight, e] : links) {
        rank[e] = rank[graph.link[e]] = static_cast<int>(starts.size());
        starts.push_back(e);
    }
}

ShortestWalks::ShortestWalks(const Graph& graph, const Prices& prices, const LinkOrder& order)
    : graph_(graph),
      prices_(prices),
      exits_(graph.extremities()),
      after_(graph.extremities(), Lanes::all(Prices::banned)),
      changes_(graph.extremities() + 4 * graph.families.size()),
      sources_(graph.copies()),
      reached_(graph.extremities() + 1),
      is_changed_(graph.extremities(), false),
      is_reached_(graph.extremities(), false) {
    // Rings are common, and a walk that could leave one for another copy than it came from would
    // make these distances useless. So a visit to a ring is one step, and none starts inside it.
    const auto may_enter = [&](int e) { return graph.link[e] >= 0 && !graph.is_ring(e >> 1); };
    int place = 0;
    for (const Family& family : graph.families)
        for (int side : {0, 1})
            for (int head : {0, 1}) {
                for (int copy = family.begin[side]; copy < family.begin[side + 1]; ++copy) {
                    const int out = 2 * copy + head;
                    const float across = std::min(prices.vanished[copy], prices.round_trip[copy]);
                    const bool open = across < Prices::banned && may_enter(out ^ 1);
                    exits_[out] = {static_cast<int>(hubs_.size()), across,
                                   open ? order.rank[out ^ 1] : any_rank, graph.link[out ^ 1]};
                }
                const int first = static_cast<int>(entries_.size());
                for (int e = 2 * family.begin[1 - side] + head; e < 2 * family.begin[2 - side];
                     e += 2)
                    if (may_enter(e))
                        entries_.push_back(
                            {order.rank[e], graph.link[e],
                             prices.tabled(e) ? prices.pairs_of(e) : &prices.base[e]});
                std::sort(entries_.begin() + first, entries_.end(),
                          [](const Entry& x, const Entry& y) {
                              return std::pair(x.rank, x.from) > std::pair(y.rank, y.from);
                          });
                hubs_.push_back({first, static_cast<int>(entries_.size()), place});
                place += family.count(side) + 1;
            }
    for (int open = 0; open <= lanes; ++open)
        for (int lane = 0; lane < lanes; ++lane)
            barred_[open].set(lane, lane < open ? 0 : Prices::banned);
    std::size_t room = 1;
    while (room <= hubs_.size()) room *= 2;
    queue_.resize(room);
}

void ShortestWalks::reset(const Lanes& radius, int first_rank) {
    for (; reached_count_ > 0; --reached_count_) {
        const int out = reached_[reached_count_ - 1];
        after_[out] = Lanes::all(Prices::banned), is_reached_[out] = false;
    }
    radius_ = radius, first_rank_ = first_rank;
}

// Whether it changed cannot be predicted, so each list is written to, and grows only if it did.
inline void ShortestWalks::note_change(int out, bool changed) {
    const int number = exits_[out].hub, fresh = changed & !is_changed_[out];
    Hub& hub = hubs_[number];
    is_changed_[out] |= changed;
    queue_[queue_back_ & (queue_.size() - 1)] = number;
    queue_back_ += fresh & (hub.changes == 0);
    changes_[hub.changes_at + hub.changes] = out;
    hub.changes += fresh;
}

void ShortestWalks::finish_at(int out, int lane, float cost) {
    if (graph_.is_ring(out >> 1) || cost >= after_[out][lane]) return;
    after_[out].set(lane, cost);
    note_change(out, true);
}

void ShortestWalks::finish_at_ends(int lane, const float (&cost)[4]) {
    for (int e = 0; e < graph_.extremities(); ++e)
        if (const int far = graph_.link[e]; far < 0) finish_at(e, lane, cost[end_of(far)]);
        else if (prices_.unmatched[e] < Prices::banned)
            finish_at(far, lane, prices_.unmatched[e] + cost[END_a + graph_.side[e >> 1]]);
}

inline void ShortestWalks::offer(int out, int rank, Lanes& cost) {
    cost.add(barred_[std::min(rank - first_rank_, lanes)]);
    if (!cost.any_below(after_[out], radius_)) return;
    after_[out].lower_to(cost, 0);
    note_change(out, true);
}

// Several entries at once share the loads of their sources.
template <int block>
inline void ShortestWalks::pull(const Entry* entries, int count) {
    Lanes costs[block];
    for (Lanes& cost : costs) cost = Lanes::all(Prices::banned);
    for (int k = 0; k < count; ++k) {
        const std::size_t out = sources_[k];
        for (int i = 0; i < block; ++i) costs[i].lower_to(after_[out], entries[i].prices[out >> 1]);
    }
    for (int i = 0; i < block; ++i) offer(entries[i].from, entries[i].rank, costs[i]);
}

inline void ShortestWalks::spread(int number) {
    constexpr int block = 4;  // as many as fit the registers
    Hub& hub = hubs_[number];
    const int count = std::exchange(hub.changes, 0);
    for (int k = 0; k < count; ++k) {
        const int out = sources_[k] = changes_[hub.changes_at + k];
        is_changed_[out] = false;
        reached_[reached_count_] = out;
        reached_count_ += !std::exchange(is_reached_[out], true);
    }
    for (int k = 0; k < count; ++k) {
        const Exit& exit = exits_[sources_[k]];
        if (exit.across_rank <= first_rank_) continue;
        Lanes cost = Lanes::all(exit.across);
        cost.add(after_[sources_[k]]);
        offer(exit.across_from, exit.across_rank, cost);
    }

    const Entry *const first = entries_.data() + hub.first_entry, *const last = entries_.data() +
                                                                                hub.last_entry;
    const Entry* entry = first;
    const auto has = [&](int more) {
        return last - entry >= more && entry[more - 1].rank > first_rank_;
    };
    if (prices_.tabled(sources_[0])) {
        for (; has(block); entry += block) pull<block>(entry, count);
        for (; has(1); ++entry) pull<1>(entry, count);
        work_ += count * (entry - first);
    } else {
        Lanes least = Lanes::all(Prices::banned);
        for (int k = 0; k < count; ++k)
            least.lower_to(after_[sources_[k]], prices_.base[sources_[k]]);
        for (; has(1); ++entry) {
            Lanes cost = Lanes::all(*entry->prices);
            cost.add(least);
            offer(entry->from, entry->rank, cost);
        }
    }
    work_ += tuning::pricing.offer_work * (count + (entry - first));
}

DCJILP_VECTORISED void ShortestWalks::run() {
    while (queue_front_ != queue_back_) spread(queue_[queue_front_++ & (queue_.size() - 1)]);
}

}  // namespace dcjilp
