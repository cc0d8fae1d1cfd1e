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
      glances_(problem.families),
      beside_(2 * problem.families),
      smallest_(problem.families, 0) {
    std::vector<int> owners;  // by home: its finished leaf, or NONE for a contig
    std::size_t finished = 0;
    const auto first_leaf = problem.nodes.begin() + problem.ancestors;
    const std::size_t stride = 1 + (problem.nodes.end() - first_leaf - 1) / Glance().size();
    for (auto leaf = first_leaf; leaf != problem.nodes.end(); ++leaf) {
        // Of many leaves, a glance shows some that are evenly spaced.
        const std::size_t lane = (leaf - first_leaf) / stride, before = owners.size();
        const bool shown = (leaf - first_leaf) % stride == 0;
        for (const Row& row : read_rows(leaf->mates)) {
            const std::size_t number = 1 + owners.size() - before;
            for (int entry : row.entries) {
                const int family = leaf->family[entry >> 1];
                add_once(homes_[family], static_cast<int>(owners.size()));
                if (shown && number <= UINT8_MAX && !glances_[family][lane])
                    glances_[family][lane] = static_cast<std::uint8_t>(number);
            }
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

// Whether one of these homes holds both stretches. The leaves are compared in vector lanes.
bool Synteny::share_home(const Stretch& left, const Stretch& right, Glance homes) const {
    Glance held = homes;
    for (const Stretch& stretch : {left, right}) {
        Glance counts{};
        for (int at = 0; at < stretch.size; ++at) {
            const Glance own = glances_[stretch.family[at]];
            for (std::size_t lane = 0; lane < homes.size(); ++lane)
                counts[lane] += own[lane] == homes[lane];
        }
        const std::uint8_t needed =
            static_cast<std::uint8_t>((stretch.size + HOLDING - 1) / HOLDING);
        for (std::size_t lane = 0; lane < homes.size(); ++lane)
            held[lane] &= -(counts[lane] >= needed);
    }
    return held != Glance{};
}

int Synteny::find_holder(const Lists& lists, const std::vector<int>& holding, const Stretch& left,
                         const Stretch& right, Scratch& scratch) {
    const auto each = [&](const Stretch& stretch, auto visit) {
        for (int at = 0; at < stretch.size; ++at)
            for (int holder : lists[stretch.family[at]]) visit(holder, scratch[holder]);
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
    // Nearly always a home of one of the genes at the join holds both: no need to count all.
    for (int at = 0; at < SHORTEST_STRETCH; ++at)
        for (int family : {left.family[left.size - 1 - at], right.family[at]})
            if (share_home(left, right, glances_[family])) return false;
    scratch.resize(holders_);
    return find_holder(homes_, home_holding_, left, right, scratch) == NONE &&
           find_holder(leaves_, leaf_holding_, left, right, scratch) != NONE;
}

}  // namespace dcjilp::ancestry
