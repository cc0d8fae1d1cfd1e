#include "distance/exemplars/picks.h"

#include <limits>

#include "distance/tuning.h"

namespace dcjilp {
namespace {

std::int64_t count_picks(const Graph& graph) {
    std::int64_t sum = 0;
    for (const Family& family : graph.families)
        sum += std::int64_t{std::max(1, family.count(0))} * std::max(1, family.count(1));
    return sum;
}

}  // namespace

bool Picks::suit(const Graph& graph) {
    if (graph.model != Model::exemplar || graph.circles > 0) return false;
    constexpr int other_rows = 5;  // the idle one, and those of mixed paths
    const std::int64_t picks = count_picks(graph);
    return picks <= std::int64_t{tuning::exemplars.picks_a_copy} * graph.copies() &&
           graph.copies() + 2 * picks + other_rows <= std::numeric_limits<Row>::max();
}

Picks::Picks(const Graph& of_graph)
    : graph(of_graph), rewards(graph), idle_row(Row(graph.copies() + 2 * count_picks(graph))) {
    const auto add = [&](int copy, int fate) {
        const int row = graph.copies() + 2 * static_cast<int>(all.size());
        all.push_back(
            {{copy, fate}, {Row(row), Row(row + 1)}, {Row(copy), fate < 0 ? idle_row : Row(fate)}});
    };
    for (const Family& family : graph.families) {
        first.push_back(static_cast<int>(all.size()));
        if (!family.shared())
            for (int copy = family.begin[0]; copy < family.begin[2]; ++copy) add(copy, UNMATCHED);
        for (int one = family.begin[0]; one < family.begin[1]; ++one)
            for (int other = family.begin[1]; other < family.begin[2]; ++other) add(one, other);
    }
    first.push_back(static_cast<int>(all.size()));
}

Picks::Row Picks::row_of(Step step) const {
    const int copy = step.e >> 1;
    if (step.fate == VANISHED) return Row(copy);
    const Family& family = graph.family_of(copy);
    const auto [one, other] = std::minmax(copy, step.fate);
    const int place = step.fate == UNMATCHED
                          ? copy - family.begin[0]
                          : (one - family.begin[0]) * family.count(1) + other - family.begin[1];
    return all[first[graph.family[copy]] + place].opens[step.e & 1];
}

void Picks::shut_by_vanishing(int copy, unsigned bits, std::vector<unsigned>& shut) const {
    const int begin = first[graph.family[copy]], end = first[graph.family[copy] + 1];
    for (int p = begin; p < end; ++p)
        if (all[p].keeps(copy))
            for (Row row : all[p].opens) shut[row] |= bits;
    // A copy that every open pick keeps cannot vanish.
    const Family& family = graph.family_of(copy);
    for (int other = family.begin[0]; other < family.begin[2]; ++other) {
        unsigned kept = bits;
        for (int p = begin; p < end && kept; ++p)
            if (!all[p].keeps(other)) kept &= shut[all[p].opens[0]];
        shut[other] |= kept;
    }
}

}  // namespace dcjilp
