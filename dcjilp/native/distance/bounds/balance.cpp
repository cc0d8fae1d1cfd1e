#include "distance/bounds/balance.h"

#include <optional>

#include "distance/tuning.h"

namespace dcjilp {
namespace {

constexpr int copies_a_batch = ShortestWalks::lanes / 2;

// The least loss of a path through a pair's edge, apart from that edge's price.
class PathLosses {
public:
    PathLosses(const Graph& graph, const Prices& prices, const LinkOrder& order, float reach)
        : shortest_(graph, prices, order) {
        // Four lanes lead to one kind of end each, and four finish a path that began at that kind.
        auto radius = Lanes::all(reach);
        for (int end = END_A; end <= END_b; ++end) radius.set(end, reach + prices.most_worth);
        shortest_.reset(radius);
        for (int end = END_A; end <= END_b; ++end) {
            float only[4], loss[4];
            for (int other = END_A; other <= END_b; ++other) {
                only[other] = other == end ? 0 : Prices::banned;
                loss[other] = -prices.path[end][other];
            }
            shortest_.finish_at_ends(end, only), shortest_.finish_at_ends(4 + end, loss);
        }
        shortest_.run();
    }

    float between(int e, int f) const {
        float least = Prices::banned;
        for (int end = END_A; end <= END_b; ++end)
            least = std::min(least, shortest_.after(e, end) + shortest_.after(f, 4 + end));
        return least;
    }

private:
    ShortestWalks shortest_;
};

struct Shift {
    Choice pair;
    float to_head;
};

}  // namespace

std::int64_t balance(const Graph& graph, const ChoiceTable& table, const LinkOrder& order,
                     const Balance& how, Prices& prices, Team& team, const Stop& stop) {
    std::vector<int> copies;
    for (int copy = 0; copy < graph.copies(); ++copy)
        if (!graph.side[copy] && !graph.is_ring(copy) && table.balanced(graph.family[copy]))
            copies.push_back(copy);
    if (copies.empty()) return 0;
    const auto& tuned = tuning::balancing;
    const float reach = tuned.reach;
    const PathLosses paths(graph, prices, order, reach);

    const auto find_shifts = [&](ShortestWalks& cycles, int first, std::vector<Shift>& shifts) {
        const int last = std::min<int>(first + copies_a_batch, copies.size());
        cycles.reset(Lanes::all(reach - tuning::pricing.forward_cost));
        for (int k = first; k < last; ++k)
            for (int head : {0, 1})
                if (const int closing = graph.link[2 * copies[k] + head]; closing >= 0)
                    cycles.finish_at(closing, 2 * (k - first) + head, -Rewards::cycle);
        cycles.run();
        for (int k = first; k < last; ++k) {
            const int copy = copies[k];
            const Family& family = graph.family_of(copy);
            for (int partner = family.begin[1]; partner < family.begin[2]; ++partner) {
                if (graph.is_ring(partner) || how.option_rows[table.of({copy, partner})] >= 0)
                    continue;
                float price[2], loss[2];
                for (int head : {0, 1}) {
                    const int e = 2 * copy + head, f = 2 * partner + head;
                    price[head] = prices.pairs_of(e)[partner];
                    const float rest =
                        std::min(cycles.after(f, 2 * (k - first) + head), paths.between(e, f));
                    loss[head] = std::clamp(price[head] + rest, -how.trusted_gain, reach);
                }
                if (loss[0] == loss[1]) continue;
                const float wanted = on_grid(tuned.damping * (loss[0] - loss[1]) / 2);
                shifts.push_back({{copy, partner}, std::clamp(wanted, -price[1], price[0])});
            }
        }
    };

    // Batches that are looked at together do not see each other's shifts, so all at once overshoot.
    const int batches = (static_cast<int>(copies.size()) + copies_a_batch - 1) / copies_a_batch;
    std::vector<std::optional<ShortestWalks>> searches(team.size());
    std::vector<std::vector<Shift>> shifts(batches);
    for (int first = 0; first < batches && !stop.reached(); first += tuned.batches_together) {
        const int last = std::min(batches, first + tuned.batches_together);
        std::atomic<int> next{first};
        team.each(team.size(), [&](int part) {
            for (int batch; (batch = next++) < last;) {
                if (!searches[part]) searches[part].emplace(graph, prices, order);
                find_shifts(*searches[part], batch * copies_a_batch, shifts[batch]);
            }
        });
        for (int batch = first; batch < last; ++batch)
            for (const auto [pair, to_head] : shifts[batch]) {
                prices.set(pair, 0, prices.of(2 * pair.copy, pair.fate) - to_head);
                prices.set(pair, 1, prices.of(2 * pair.copy + 1, pair.fate) + to_head);
            }
    }
    std::int64_t work = std::int64_t{tuned.pair_work} * table.size();
    for (const auto& search : searches) work += search ? search->work() : 0;
    return work;
}

void keep_tilts(const Graph& graph, const ChoiceTable& table, const Prices& prices,
                std::vector<float>& tilts) {
    for (int copy = 0; copy < graph.copies(); ++copy) {
        if (graph.side[copy] || !table.balanced(graph.family[copy])) continue;
        tilts.resize(table.size(), 0);
        const Family& family = graph.family_of(copy);
        for (int partner = family.begin[1]; partner < family.begin[2]; ++partner) {
            const auto above_base = [&](int head) {
                return prices.of(2 * copy + head, partner) - prices.base[2 * copy + head] -
                       prices.base[2 * partner + head];
            };
            if (prices.of(2 * copy, partner) < Prices::banned)
                tilts[table.of({copy, partner})] = on_grid((above_base(1) - above_base(0)) / 2);
        }
    }
}

}  // namespace dcjilp
