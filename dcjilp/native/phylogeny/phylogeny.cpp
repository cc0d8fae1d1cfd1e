#include "phylogeny/phylogeny.h"

#include <unordered_map>

namespace dcjilp::phylogeny {
namespace {

// By node, a hash of the leaves that it parts from the first.
std::vector<std::uint64_t> hash_clades(const Phylogeny& tree) {
    std::vector<std::uint64_t> clades(tree.forks.size());
    const auto descent = tree.descent();
    for (auto at = descent.rbegin(); at != descent.rend(); ++at) {
        if (tree.is_leaf(at->first)) clades[at->first] = mix(at->first);
        clades[at->second.node] += clades[at->first];
    }
    return clades;
}

class Mosaic {
public:
    Mosaic(const Phylogeny& one, const Phylogeny& other, Orders& orders)
        : trees_{&one, &other}, orders_(orders) {
        for (int side : {0, 1}) {
            clades_[side] = hash_clades(*trees_[side]);
            above_[side].resize(clades_[side].size()), least_[side].resize(clades_[side].size());
            for (const auto& [node, link] : trees_[side]->descent())
                if (above_[side][node] = link; !one.is_leaf(node))
                    tops_[side][clades_[side][node]] = node;
        }
    }

    Phylogeny best() {
        Phylogeny made{{}, trees_[0]->leaves};
        for (int leaf = 0; leaf < made.leaves; ++leaf)
            made.forks.push_back({trees_[0]->forks[leaf].order, {}});
        copy(choose({0, 0}, trees_[0]->forks[0].links[0].node), 0, 0, made);
        return made;
    }

private:
    // A node of one of the trees, and the length of the branch to it.
    struct Choice {
        int side, node, length = 0;
    };

    const Phylogeny::Fork& fork(Choice of) const { return trees_[of.side]->forks[of.node]; }

    // The child, or the top of the same clade in the other tree.
    Choice choose(Choice parent, int child) {
        const Choice own{parent.side, child, above_[parent.side][child].length};
        const auto same = tops_[1 - own.side].find(clades_[own.side][child]);
        if (same == tops_[1 - own.side].end()) return own;
        Choice theirs{1 - own.side, same->second};
        theirs.length = orders_.distance(fork(theirs).order, fork(parent).order);
        return theirs.length + least(theirs) < own.length + least(own) ? theirs : own;
    }

    // The least score below a node.
    int least(Choice top) {
        if (least_[top.side][top.node]) return *least_[top.side][top.node];
        int total = 0;
        for (const Phylogeny::Link& link : fork(top).links)
            if (link.node != NONE && link.node != above_[top.side][top.node].node) {
                const Choice child = choose(top, link.node);
                total += child.length + least(child);
            }
        return *(least_[top.side][top.node] = total);
    }

    void copy(Choice top, int parent, int slot, Phylogeny& made) {
        const int node = made.is_leaf(top.node) ? top.node : static_cast<int>(made.forks.size());
        if (!made.is_leaf(node)) made.forks.push_back({fork(top).order, {}});
        made.forks[parent].links[slot] = {node, top.length};
        made.forks[node].links[0] = {parent, top.length};
        made.score += top.length;
        int children = 0;
        for (const Phylogeny::Link& link : fork(top).links)
            if (link.node != NONE && link.node != above_[top.side][top.node].node)
                copy(choose(top, link.node), node, ++children, made);
    }

    const Phylogeny* trees_[2];
    Orders& orders_;
    // By tree, and then by node or by clade.
    std::vector<std::uint64_t> clades_[2];
    std::vector<Phylogeny::Link> above_[2];
    std::vector<std::optional<int>> least_[2];
    std::unordered_map<std::uint64_t, int> tops_[2];
};

}  // namespace

std::vector<std::pair<int, Phylogeny::Link>> Phylogeny::descent() const {
    std::vector<std::pair<int, Link>> found{
        {forks[0].links[0].node, {0, forks[0].links[0].length}}};
    for (std::size_t at = 0; at < found.size(); ++at) {
        const auto [node, above] = found[at];
        for (const Link& link : forks[node].links)
            if (link.node != NONE && link.node != above.node)
                found.push_back({link.node, {node, link.length}});
    }
    return found;
}

std::uint64_t Phylogeny::splits() const {
    const std::vector<std::uint64_t> clades = hash_clades(*this);
    std::uint64_t total = 0;
    for (const auto& [node, above] : descent())
        if (!is_leaf(node) && !is_leaf(above.node) && above.length > 0) total += mix(clades[node]);
    return total;
}

Phylogeny mosaic(const Phylogeny& one, const Phylogeny& other, Orders& orders) {
    return Mosaic(one, other, orders).best();
}

}  // namespace dcjilp::phylogeny
