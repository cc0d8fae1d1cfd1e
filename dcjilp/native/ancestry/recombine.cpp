#include "ancestry/recombine.h"

#include <map>
#include <numeric>

#include "ancestry/aligned.h"
#include "ancestry/history.h"

namespace dcjilp::ancestry {
namespace {

// A region that did not pay may do so once others on the same walks have been exchanged.
constexpr int PASSES = 3;
// Where the leaves say little, runs differ in huge regions that never tie exactly. One event in
// this many extremities is too little to prefer either. Such a region also keeps the shape only
// together with all others, so that is not asked of it.
constexpr int EXTREMITIES_PER_EVENT = 32;

using Entry = std::pair<int, int>;  // an ancestor and an extremity, or a branch and a copy

struct Region {
    std::vector<Entry> mates, fates;
};

// Disjoint sets of the families and of the ancestors' extremities.
class Sets {
public:
    explicit Sets(const Problem& problem) {
        int size = problem.families;
        for (int ancestor = 0; ancestor < problem.ancestors; ++ancestor)
            first_.push_back(size), size += problem.nodes[ancestor].extremities();
        parent_.resize(size);
        std::iota(parent_.begin(), parent_.end(), 0);
    }

    int item(int ancestor, int e) const { return first_[ancestor] + e; }
    int find(int item) {
        while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
        return item;
    }
    void unite(int one, int other) { parent_[find(one)] = find(other); }

private:
    std::vector<int> first_, parent_;
};

// Within an ancestor, two sets of adjacencies differ by alternating cycles and paths. Those that
// meet across a branch are one region, and so is all that concerns the copies of one family.
std::vector<Region> find_regions(const Problem& problem, const Solution& one,
                                 const Aligned& other) {
    const auto differs = [&](int node, int e) {
        return problem.is_ancestor(node) &&
               (one.mates[node][e] != other.mates[node][e] || other.crosses(node, e));
    };
    Sets sets(problem);
    std::vector<std::pair<int, Entry>> mates, fates;
    for (int ancestor = 0; ancestor < problem.ancestors; ++ancestor)
        for (int e = 0; e < problem.nodes[ancestor].extremities(); ++e) {
            if (!differs(ancestor, e)) continue;
            mates.push_back({sets.item(ancestor, e), {ancestor, e}});
            for (int mate : {one.mates[ancestor][e], other.mates[ancestor][e]})
                if (mate >= 0) sets.unite(sets.item(ancestor, e), sets.item(ancestor, mate));
        }
    for (int number = 0; number < static_cast<int>(problem.branches.size()); ++number) {
        const Kinship& kin = problem.branches[number];
        for (int copy = 0; copy < kin.copies(); ++copy) {
            const int node = kin.node[kin.side(copy)], far = kin.node[1 - kin.side(copy)];
            const int family = problem.nodes[node].family[kin.gene(copy)];
            const int fate = one.fates[number][copy];
            const bool repaired = fate != other.fates[number][copy];
            if (repaired) fates.push_back({family, {number, copy}});
            for (int end : {0, 1}) {
                const int e = 2 * kin.gene(copy) + end;
                if (!differs(node, e)) continue;
                if (repaired) sets.unite(sets.item(node, e), family);
                else if (fate >= 0 && differs(far, 2 * kin.gene(fate) + end))
                    sets.unite(sets.item(node, e), sets.item(far, 2 * kin.gene(fate) + end));
            }
        }
    }
    std::map<int, Region> by_set;
    for (const auto& [item, place] : mates) by_set[sets.find(item)].mates.push_back(place);
    for (const auto& [item, place] : fates) by_set[sets.find(item)].fates.push_back(place);
    std::vector<Region> regions;
    for (auto& [set, region] : by_set) regions.push_back(std::move(region));
    return regions;
}

}  // namespace

Solution recombine(const Problem& problem, const Solution& start, const Solution& given, bool ties,
                   const Stop& stop) {
    const Aligned donor(problem, given, start);
    History history(problem, start, true);
    const auto exchange = [&](const Region& region) {
        if (stop.reached()) return false;
        for (const auto& [ancestor, e] : region.mates) {
            history.set_mate(ancestor, e, donor.mates[ancestor][e]);
            const Mates& lift = donor.lifts[ancestor];
            for (int at = e; at < static_cast<int>(lift.size());
                 at += problem.nodes[ancestor].extremities())
                history.set_lifted(ancestor, at, lift[at]);
        }
        for (const auto& [number, copy] : region.fates)
            history.edit(number).set_fate(copy, donor.fates[number][copy]);
        const int slack = ties ? static_cast<int>(region.mates.size()) / EXTREMITIES_PER_EVENT : 0;
        bool pays = history.rescore().score <= slack;
        if (pays) {
            const Cost rise = history.reshape();
            pays = ties ? rise.excess <= 0 || slack > 0 : rise < Cost{};
        }
        pays ? history.commit() : history.undo();
        return pays;
    };
    std::vector<Region> left = find_regions(problem, start, donor);
    for (int pass = 0; pass < PASSES; ++pass) {
        const auto kept = std::remove_if(left.begin(), left.end(), exchange);
        if (kept == left.end()) break;
        left.erase(kept, left.end());
    }
    // A scrap that has nowhere to go is allowed, but may have been traded for a fault that is not.
    if (!ties && history.cost().excess) return evaluate(problem, history.solution());
    return history.solution();
}

}  // namespace dcjilp::ancestry
