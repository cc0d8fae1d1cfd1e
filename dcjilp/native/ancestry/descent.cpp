#include "ancestry/descent.h"

#include "ancestry/chromosomes.h"
#include "ancestry/lift.h"
#include "ancestry/threading.h"
#include "ancestry/weave.h"

namespace dcjilp::ancestry {
namespace {

std::vector<int> leaves_below(const Problem& problem, int top) {
    std::vector<int> leaves;
    for (std::vector<int> stack{top}; !stack.empty();) {
        const int node = stack.back();
        stack.pop_back();
        if (!problem.is_ancestor(node)) leaves.push_back(node);
        for (const Arm& arm : problem.nodes[node].arms)
            if (arm.side == 0) stack.push_back(arm.other);
    }
    return leaves;
}

}  // namespace

void complete_unduplicated(const Problem& problem, Solution& start, Random& random) {
    std::vector<int> leaves;
    for (int leaf = problem.ancestors; leaf < static_cast<int>(problem.nodes.size()); ++leaf)
        leaves.push_back(leaf);
    const Weaver weaver(problem, leaves);
    // With the same luck for all, neighbours put a gene in the same place.
    const Random luck(random.next());
    Mates before;
    for (int ancestor = 0, last = NONE; ancestor < problem.ancestors; ++ancestor) {
        const Node& node = problem.nodes[ancestor];
        Mates& mates = start.mates[ancestor];
        if (node.ploidy > 1) continue;
        if (last != NONE && mates == before && node.family == problem.nodes[last].family) {
            mates = start.mates[last];
            continue;
        }
        before = mates, last = ancestor;
        weaver.complete(node, mates, luck);
    }
}

namespace {

// The genome of the branch's younger ancestor. `homes` come as copies, and leave as its genes.
Mates inherit(const Problem& problem, const Kinship& kin, const Mates& parent,
              const std::vector<int>& leaves, std::vector<Homes>& homes, Fates& fates,
              Random& random) {
    const Node& node = problem.nodes[kin.node[1]];
    Mates mates(node.extremities(), ABSENT);
    std::vector<int> used(kin.families(), 0);
    const auto add = [&](int family) {
        const int copy = kin.on_side(family, 1).first[used[family]++];
        mates[2 * kin.gene(copy)] = mates[2 * kin.gene(copy) + 1] = TELOMERE;
        return copy;
    };
    for (int leaf : leaves)
        for (int& home : homes[leaf]) {
            if (home == NONE) continue;
            if (fates[home] < 0) fates[home] = add(kin.family[home]);
            home = kin.gene(fates[home]);
        }
    for (const Row& row : read_rows(straight_lift(parent, kin.multiplicity))) {
        int first = TELOMERE, last = TELOMERE;
        for (int entry : row.entries) {
            if (fates[entry >> 1] < 0) continue;
            const int e = 2 * kin.gene(fates[entry >> 1]) + (entry & 1);
            mates[e] = last, (last < 0 ? first : mates[last]) = e;
            last = e ^ 1;
        }
        if (row.circular && last >= 0) mates[first] = last, mates[last] = first;
    }
    for (int copy = kin.offset[1]; copy < kin.copies(); ++copy)
        if (used[kin.family[copy]] < node.fewest[kin.gene(copy)]) add(kin.family[copy]);
    Weaver(problem, leaves).complete(node, mates, Random(random.next()));
    return mates;
}

}  // namespace

void descend(const Problem& problem, Solution& start, Random& random) {
    std::vector<Homes> homes;
    for (const Node& node : problem.nodes) homes.emplace_back(node.genes(), NONE);
    for (std::size_t number = 0; number < problem.branches.size(); ++number) {
        const Kinship& kin = problem.branches[number];
        if (!kin.lossy) continue;
        const auto [parent, child] = kin.node;
        const std::vector<int> leaves = leaves_below(problem, child);
        Threading threading(problem.nodes[parent], start.mates[parent], kin.multiplicity, random);
        for (int leaf : leaves) {
            const Node& own = problem.nodes[leaf];
            threading.lay(own, own.ploidy / problem.nodes[child].ploidy, homes[leaf]);
        }
        Fates& fates = start.fates[number] = Fates(kin.offset[1], VANISHED);
        if (problem.is_ancestor(child)) {
            start.mates[child] =
                inherit(problem, kin, start.mates[parent], leaves, homes, fates, random);
            continue;
        }
        for (int gene = 0; gene < problem.nodes[child].genes(); ++gene)
            if (const int home = homes[child][gene]; home != NONE)
                fates[home] = kin.offset[1] + gene;
    }
}

}  // namespace dcjilp::ancestry
