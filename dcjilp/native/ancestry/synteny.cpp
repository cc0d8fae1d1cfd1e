#include "ancestry/synteny.h"

#include <utility>

#include "ancestry/chromosomes.h"

namespace dcjilp::ancestry {
namespace {

void add_once(std::vector<int>& list, int item) {
    if (list.empty() || list.back() != item) list.push_back(item);
}

}  // namespace

bool Synteny::informative(const Problem& problem) {
    return std::any_of(
        problem.nodes.begin() + problem.ancestors, problem.nodes.end(),
        [](const Node& leaf) { return !leaf.draft && read_rows(leaf.mates).size() > 1; });
}

Synteny::Synteny(const Problem& problem)
    : homes_(problem.families),
      leaves_(problem.families),
      beside_(2 * problem.families),
      smallest_(problem.families, 0) {
    std::vector<int> owners;  // by home: its finished leaf, or NONE for a contig
    std::size_t finished = 0;
    const auto first_leaf = problem.nodes.begin() + problem.ancestors;
    for (auto leaf = first_leaf; leaf != problem.nodes.end(); ++leaf) {
        for (const Row& row : read_rows(leaf->mates)) {
            for (int entry : row.entries)
                add_once(homes_[leaf->family[entry >> 1]], static_cast<int>(owners.size()));
            owners.push_back(leaf->draft ? NONE : static_cast<int>(finished));
            home_holding_.push_back(HOLDING * leaf->ploidy);
        }
        if (leaf->draft) continue;
        for (int family : leaf->family) add_once(leaves_[family], static_cast<int>(finished));
        for (int e = 0; e < leaf->extremities(); ++e)
            if (leaf->mates[e] >= 0)
                add_once(beside_[family_end(*leaf, e)], family_end(*leaf, leaf->mates[e]));
        ++finished;
    }
    holders_ = static_cast<int>(std::max(owners.size(), finished));
    leaf_holding_.assign(finished, HOLDING);
    for (std::vector<int>& ends : beside_) {
        std::sort(ends.begin(), ends.end());
        ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
    }

    std::vector<int> sizes(owners.size(), 0);
    for (int family = 0; family < problem.families; ++family)
        if (leaves_[family].size() == finished)
            for (int home : homes_[family]) ++sizes[home];
    for (int family = 0; family < problem.families; ++family) {
        std::vector<int> least;  // by leaf
        int last = NONE;
        for (int home : homes_[family]) {
            if (owners[home] == NONE) continue;
            if (std::exchange(last, owners[home]) != owners[home]) least.push_back(sizes[home]);
            least.back() = std::min(least.back(), sizes[home]);
        }
        std::sort(least.begin(), least.end());
        if (!least.empty()) smallest_[family] = least[least.size() > 1];
    }
}

bool Synteny::holds(int home, const Stretch& stretch) const {
    for (int at = 0, found = 0; at < stretch.size; ++at) {
        const std::vector<int>& list = homes_[stretch.family[at]];
        found += std::binary_search(list.begin(), list.end(), home);
        if (home_holding_[home] * found >= stretch.size) return true;
    }
    return false;
}

int Synteny::find_holder(const Lists& lists, const std::vector<int>& holding, const Stretch& left,
                         const Stretch& right, Scratch& scratch) {
    const auto each = [&](const Stretch& stretch, auto visit) {
        for (int at = 0; at < stretch.size; ++at)
            for (int holder : lists[stretch.family[at]]) visit(holder, scratch.counts[holder]);
    };
    each(left, [](int, auto& counts) { ++counts[0]; });
    each(right, [](int, auto& counts) { counts[1] += counts[0] > 0; });
    int found = NONE;
    each(left, [&](int holder, auto& counts) {
        const int share = holding[holder];
        if (share * counts[0] >= left.size && share * counts[1] >= right.size) found = holder;
        counts = {};
    });
    return found;
}

bool Synteny::apart(const Stretch& left, const Stretch& right, Scratch& scratch) const {
    if (std::min(left.size, right.size) < SHORTEST_STRETCH) return false;
    // Nearly always the last home holds both, or the first of the nearest gene: no need to count.
    const auto settles = [&](int home) {
        if (!holds(home, left) || !holds(home, right)) return false;
        scratch.last_home = home;
        return true;
    };
    const std::vector<int>& nearest = homes_[left.family[0]];
    if (settles(scratch.last_home) || (!nearest.empty() && settles(nearest.front()))) return false;
    scratch.counts.resize(holders_);
    if (const int home = find_holder(homes_, home_holding_, left, right, scratch); home != NONE) {
        scratch.last_home = home;
        return false;
    }
    return find_holder(leaves_, leaf_holding_, left, right, scratch) != NONE;
}

}  // namespace dcjilp::ancestry
