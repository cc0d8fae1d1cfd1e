#include "median/multigraph.h"

#include <stdexcept>

namespace dcjilp::median {
namespace {

Multigraph::Links unlinked(const Problem& problem) {
    Multigraph::Links links;
    for (int colour = 0; colour < INPUTS; ++colour)
        links[colour].assign(problem.nodes[MEDIAN].extremities(), Multigraph::input_end(colour));
    return links;
}

// Whether the gene has one copy in the median and in each input.
bool regular(const Problem& problem, int gene) {
    return std::all_of(problem.branches.begin(), problem.branches.end(), [&](const Kinship& kin) {
        const int family = kin.family[gene];
        return kin.on_side(family, 0).size() == 1 && kin.on_side(family, 1).size() == 1;
    });
}

}  // namespace

void require_star(const Problem& problem) {
    if (problem.ancestors != 1 || problem.branches.size() != INPUTS ||
        !problem.branches[0].tied.empty())
        throw std::invalid_argument("a median has three inputs, and a content that is given");
}

bool plain(const Problem& problem) {
    require_star(problem);
    const int genes = problem.nodes[MEDIAN].genes();
    for (int gene = 0; gene < genes; ++gene)
        if (!regular(problem, gene)) return false;
    return std::all_of(problem.nodes.begin(), problem.nodes.end(),
                       [&](const Node& node) { return node.genes() == genes && !node.draft; });
}

Multigraph regular_graph(const Problem& problem) {
    require_star(problem);
    Multigraph::Links links = unlinked(problem);
    for (int colour = 0; colour < INPUTS; ++colour) {
        const Kinship& kin = problem.branches[colour];
        for (int e = 0; e < problem.nodes[MEDIAN].extremities(); ++e) {
            if (!regular(problem, e >> 1)) continue;
            const int twin = kin.gene(*kin.on_side(kin.family[e >> 1], 1).first);
            const int next = problem.nodes[kin.node[1]].mates[2 * twin + (e & 1)];
            if (next < 0) continue;
            const auto genes = kin.on_side(kin.family[kin.offset[1] + (next >> 1)], 0);
            if (genes.size() && regular(problem, *genes.first))
                links[colour][e] = 2 * *genes.first + (next & 1);
        }
    }
    return Multigraph(std::move(links));
}

Multigraph paired_graph(const Problem& problem, const Solution& solution) {
    require_star(problem);
    Multigraph::Links links = unlinked(problem);
    const History history(problem, solution);
    for (int colour = 0; colour < INPUTS; ++colour) {
        const Branch& branch = history.branch(colour);
        for (int e = 0; e < problem.nodes[MEDIAN].extremities(); ++e)
            if (branch.paired(e) && branch.beside(0, e) >= 0)
                links[colour][e] = branch.beside(0, e);
    }
    return Multigraph(std::move(links));
}

}  // namespace dcjilp::median
