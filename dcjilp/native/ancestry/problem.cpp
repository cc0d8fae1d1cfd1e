#include "ancestry/problem.h"

#include <numeric>
#include <stdexcept>

#include "ancestry/chromosomes.h"
#include "ancestry/synteny.h"

namespace dcjilp::ancestry {

Kinship::Kinship(const TreeBranch& branch, const Node& first, const Node& second)
    : TreeBranch(branch),
      offset{0, multiplicity * first.genes()},
      track(first.genes()),
      draft(second.draft),
      lossy(second.ploidy > 1),
      family(offset[1] + second.genes()),
      members(family.size()) {
    const auto number = [&](int copy) { return (side(copy) ? second : first).family[gene(copy)]; };
    const auto before = [&](int one, int other) { return number(one) < number(other); };
    std::iota(members.begin(), members.end(), 0);
    // An ancestor's genes need no sorting.
    const auto middle = members.begin() + offset[1];
    if (multiplicity > 1) std::stable_sort(members.begin(), middle, before);
    if (!std::is_sorted(middle, members.end(), before))
        std::stable_sort(middle, members.end(), before);
    std::inplace_merge(members.begin(), middle, members.end(), before);
    for (int at = 0; at < copies();) {
        const int own = families(), wanted = number(members[at]);
        for (int on : {0, 1}) {
            starts.push_back(at);
            for (; at < copies() && number(members[at]) == wanted && side(members[at]) == on; ++at)
                family[members[at]] = own;
        }
    }
    starts.push_back(copies());
    if (!draft) return;
    far_end.assign(2 * copies(), NONE);
    for (const auto& [entries, circular] : read_rows(second.mates)) {
        if (circular) continue;
        const int one = 2 * offset[1] + entries.front();
        const int other = 2 * offset[1] + (entries.back() ^ 1);
        far_end[one] = other, far_end[other] = one, ++contigs;
    }
}

namespace {

void list_open_copies(Kinship& kin, const Problem& problem) {
    for (int family = 0; family < kin.families(); ++family) {
        const int one = kin.on_side(family, 0).size(), other = kin.on_side(family, 1).size();
        bool tied = false;
        for (int side : {0, 1})
            if (const auto own = kin.on_side(family, side);
                own.size() && problem.has_ties(kin.node[side]))
                tied |= problem.nodes[kin.node[side]].fewest[kin.gene(*own.first)] <
                        own.size() / kin.tracks(side);
        const bool open =
            std::max(one, other) > 1 && ((one && other) || problem.model == Model::exemplar);
        for (int copy : kin.on_both(family)) {
            if (open) kin.choices.push_back(copy);
            if (tied) kin.tied.push_back(copy);
        }
    }
}

}  // namespace

Problem::Problem(Model model, std::vector<Node> given, int ancestors,
                 const std::vector<TreeBranch>& tree, Limits limits)
    : model(model), nodes(std::move(given)), ancestors(ancestors), limits(limits) {
    for (int at = 0; at < static_cast<int>(nodes.size()); ++at) {
        const Node& node = nodes[at];
        const bool fits = is_ancestor(at)
                              ? node.fewest.size() == node.family.size() &&
                                    std::is_sorted(node.family.begin(), node.family.end())
                              : node.mates.size() == 2 * node.family.size();
        if (!fits) throw std::invalid_argument("the columns do not describe a genome");
        for (int family : node.family) families = std::max(families, family + 1);
    }
    for (const TreeBranch& branch : tree) {
        const auto [first, second] = branch.node;
        const int number = static_cast<int>(branches.size());
        if (!is_ancestor(first)) throw std::invalid_argument("a branch must start at an ancestor");
        nodes.at(second).ploidy = nodes.at(first).ploidy * branch.multiplicity;
        if (branch.multiplicity > 1) nodes[first].lift = number, duplicated = true;
        list_open_copies(branches.emplace_back(branch, nodes[first], nodes[second]), *this);
        nodes[first].arms.push_back({number, 0, second});
        nodes[second].arms.push_back({number, 1, first});
    }
    if (limits.syntenic && Synteny::informative(*this)) synteny = std::make_shared<Synteny>(*this);
}

}  // namespace dcjilp::ancestry
