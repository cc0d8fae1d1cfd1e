#include "distance/bounds/counting.h"

#include <cmath>

#include "distance/bounds/walk.h"
#include "distance/graph/score.h"

namespace dcjilp {

int deletion_bound(const Graph& graph) {
    return tally(graph, Fates(graph.copies(), VANISHED)).distance();
}

// Sets prices, in sixths of a half unit, under which no walk is worth more than it costs.
int short_cycle_bound(const Graph& graph) {
    // Where copies vanish, any link can be on a short cycle.
    if (graph.model == Model::exemplar) return deletion_bound(graph);
    const Rewards rewards(graph);
    std::int64_t paid = 12LL * graph.circles;
    for (const Family& family : graph.families)
        paid += 2 * (family.count(0) + family.count(1) - 2 * family.least);  // unmatched ends
    if (rewards.coupled)
        for (const auto& paths : graph.fixed.mixed) paid += 3 * (paths[0] + paths[1]);

    // Two links make a cycle only if each is the other with the genomes exchanged.
    const auto kind = [&](int e, int flip) {
        return 4 * graph.family[e >> 1] + 2 * (e & 1) + (graph.side[e >> 1] ^ flip);
    };
    std::vector<std::pair<std::pair<int, int>, bool>> links;
    for (int e = 0; e < graph.extremities(); ++e) {
        const int far = graph.link[e];
        if (far >= 0 || graph.may_be_unmatched(e >> 1)) paid += 2;
        if (far < 0) paid += rewards.coupled && end_of(far) <= END_B ? 6 : 3;
        if (far < e) continue;
        const std::pair<int, int> own = std::minmax(kind(e, 0), kind(far, 0));
        const std::pair<int, int> mirror = std::minmax(kind(e, 1), kind(far, 1));
        if (own == mirror) paid += 8;
        else links.emplace_back(std::min(own, mirror), own < mirror);
    }
    std::sort(links.begin(), links.end());
    for (std::size_t first = 0, last = 0; first < links.size(); first = last) {
        int count[2] = {};
        for (; last < links.size() && links[last].first == links[first].first; ++last)
            ++count[links[last].second];
        paid += 4 * std::min(count[0], count[1]);
    }
    return static_cast<int>(std::ceil((6 * rewards.constant - double(paid)) / 12));
}

}  // namespace dcjilp
