#include "distance/bounds/prices.h"

namespace dcjilp {

Prices::Prices(const Graph& graph, const ChoiceTable& table, std::vector<float> base_prices)
    : base(std::move(base_prices)),
      row(graph.extremities(), no_row),
      unmatched(graph.extremities(), banned),
      vanished(graph.copies(), banned) {
    for (std::vector<int>& copies : by_base) {
        copies.resize(graph.copies());
        std::iota(copies.begin(), copies.end(), 0);
    }
    // Rows are indexed by the partner's own number, so the first needs room before it.
    std::int64_t size = graph.copies();
    for (int number = 0; number < static_cast<int>(graph.families.size()); ++number) {
        const Family& family = graph.families[number];
        for (int side : {0, 1})
            for (int head : {0, 1}) {
                const int first = family.begin[side], last = family.begin[side + 1];
                if (!table.tabled(number)) {
                    std::stable_sort(
                        by_base[head].begin() + first, by_base[head].begin() + last,
                        [&](int x, int y) { return base[2 * x + head] < base[2 * y + head]; });
                    continue;
                }
                for (int copy = first; copy < last; ++copy) {
                    row[2 * copy + head] = size - family.begin[1 - side];
                    size += family.count(1 - side);
                }
            }
    }
    pairs.assign(size, banned);
}

void Prices::price_round_trips(const Graph& graph) {
    round_trip.assign(graph.copies(), banned);
    std::vector<int> rings;
    for (const Family& family : graph.families)
        for (int side : {0, 1}) {
            rings.clear();
            for (int copy = family.begin[1 - side]; copy < family.begin[2 - side]; ++copy)
                if (graph.is_ring(copy)) rings.push_back(copy);
            if (rings.empty()) continue;
            const auto cheaper = [&](int x, int y) {
                return base[2 * x] + base[2 * x + 1] < base[2 * y] + base[2 * y + 1];
            };
            if (!tabled(2 * rings[0]))
                rings = {*std::min_element(rings.begin(), rings.end(), cheaper)};
            for (int copy = family.begin[side]; copy < family.begin[side + 1]; ++copy)
                for (int ring : rings)
                    round_trip[copy] =
                        std::min(round_trip[copy], of(2 * copy, ring) + of(2 * copy + 1, ring));
        }
}

}  // namespace dcjilp
