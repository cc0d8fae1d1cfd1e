#include "distance/bounds/walk.h"

namespace dcjilp {

Rewards::Rewards(const Graph& graph) {
    int telomeres = 0, indel_ends = 0;
    for (int link : graph.link)
        if (link < 0) ++(end_of(link) <= END_B ? telomeres : indel_ends);
    bool indels = indel_ends > 0;
    for (int copy = 0; copy < graph.copies(); ++copy) indels |= graph.may_be_unmatched(copy);
    coupled = telomeres > 0 && indels;

    // A pair costs 2, and an unmatched copy is charged 1 for its two ends.
    for (const Family& family : graph.families)
        constant += graph.model != Model::exemplar ? family.count(0) + family.count(1)
                                                   : 1 + family.shared();
    constant += 2 * graph.circles + indel_ends / 2.0;
    path[END_a][END_a] = path[END_b][END_b] = 1;
    path[END_A][END_B] = path[END_B][END_A] = coupled ? 2 : 1;
    if (coupled) {
        const auto& [halves, mixed] = graph.fixed;
        path[END_A][END_A] = path[END_B][END_B] = 1;
        constant +=
            halves + mixed[0][0] + mixed[1][0] + mixed[0][1] + mixed[1][1] + telomeres / 2.0;
    } else {
        constant += graph.fixed.total();
    }
}

std::vector<Walk> walks_of(const Graph& graph, const Fates& fates) {
    std::vector<Walk> walks;
    std::vector<bool> seen(graph.extremities(), false);
    const auto follow = [&](Walk walk, int e) {
        while (e >= 0 && !seen[e]) {
            const int out = graph.cross(e, fates[e >> 1]);
            walk.steps.push_back({e, fates[e >> 1]});
            seen[e] = true;
            if (out >= 0) seen[out] = true;
            e = out < 0 ? out : graph.link[out];
        }
        if (e < 0) walk.ends[1] = end_of(e);
        walks.push_back(std::move(walk));
    };
    for (int e = 0; e < graph.extremities(); ++e) {
        if (seen[e]) continue;
        if (graph.link[e] < 0) {
            follow({{}, {end_of(graph.link[e]), CYCLE}}, e);
        } else if (fates[e >> 1] == UNMATCHED) {
            seen[e] = true;
            follow({{{e, UNMATCHED}}, {end_of(graph.cross(e, UNMATCHED)), CYCLE}}, graph.link[e]);
        }
    }
    for (int e = 0; e < graph.extremities(); ++e)
        if (!seen[e]) follow({}, e);
    return walks;
}

}  // namespace dcjilp
