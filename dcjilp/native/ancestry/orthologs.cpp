#include "ancestry/orthologs.h"

#include <map>
#include <numeric>
#include <tuple>
#include <unordered_map>

namespace dcjilp::ancestry {
namespace {

// Losses after a genome duplication leave few neighbours in common, so the window is wide.
constexpr int WINDOW = 6;
// The support from both next neighbours, each of which an earlier leaf had right beside the label.
constexpr int BOTH_NEIGHBOURS = 2 * WINDOW * WINDOW;
// The latest sightings kept for each two families, which keeps tandem arrays from quadratic time.
constexpr std::size_t REMEMBERED = 8;

// Which labels the earlier leaves had near which families.
class Neighbourhoods {
public:
    void record(const Node& leaf, int gene, int label) {
        each_neighbour(leaf, gene, WINDOW, [&](std::uint64_t key, int weight) {
            std::vector<Sighting>& latest = seen_[key];
            if (latest.size() == REMEMBERED) latest.erase(latest.begin());
            latest.push_back({label, weight});
        });
    }

    // By label, from the genes up to `reach` places away.
    std::map<int, int> support(const Node& leaf, int gene, int reach) const {
        std::map<int, int> found;
        each_neighbour(leaf, gene, reach, [&](std::uint64_t key, int weight) {
            if (const auto at = seen_.find(key); at != seen_.end())
                for (const Sighting& one : at->second) found[one.label] += weight * one.weight;
        });
        return found;
    }

private:
    struct Sighting {
        int label, weight;
    };

    // Calls `visit` with a key for each gene nearby, and a weight that falls with the distance.
    template <typename Visit>
    static void each_neighbour(const Node& leaf, int gene, int reach, Visit visit) {
        for (int end : {0, 1}) {
            const std::uint64_t own = 2 * leaf.family[gene] + end;
            int e = leaf.mates[2 * gene + end];
            for (int step = 0; step < reach && e >= 0; ++step, e = leaf.mates[e ^ 1])
                visit(own << 32 | (2 * leaf.family[e >> 1] + (e & 1)), WINDOW - step);
        }
    }

    std::unordered_map<std::uint64_t, std::vector<Sighting>> seen_;
};

std::vector<int> first_labels(const Problem& problem) {
    std::vector<int> first(problem.families + 1, 0), copies(problem.families, 0);
    for (const Node& node : problem.nodes) {
        if (node.ploidy > 1) continue;
        for (int family : node.family)
            first[family + 1] = std::max(first[family + 1], ++copies[family]);
        for (int family : node.family) copies[family] = 0;
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    return first;
}

std::vector<int> label_leaf(const Node& leaf, const std::vector<int>& first, Neighbourhoods& known,
                            bool hurried) {
    std::vector<int> own(leaf.genes(), NONE), doubtful;
    std::vector<bool> taken(first.back(), false);
    std::vector<std::tuple<int, int, int>> offers;  // the strongest first: gene and label
    for (int gene = 0; gene < leaf.genes() && !hurried; ++gene) {
        if (first[leaf.family[gene] + 1] - first[leaf.family[gene]] == 1) continue;
        // Most copies still lie between the same two genes, and that settles it.
        std::map<int, int> support = known.support(leaf, gene, 1);
        if (support.size() == 1 && support.begin()->second >= BOTH_NEIGHBOURS) {
            support.begin()->second *= WINDOW;  // as if the whole window agreed
        } else {
            support = known.support(leaf, gene, WINDOW);
            doubtful.push_back(gene);
        }
        for (const auto& [label, weight] : support) offers.emplace_back(-weight, gene, label);
    }
    std::sort(offers.begin(), offers.end());
    for (const auto& [weight, gene, label] : offers)
        if (own[gene] == NONE && !taken[label]) own[gene] = label, taken[label] = true;

    std::vector<int> next(first);
    for (int gene = 0; gene < leaf.genes(); ++gene)
        for (int& label = next[leaf.family[gene]]; own[gene] == NONE; ++label)
            if (!taken[label]) own[gene] = label;
    for (int gene : doubtful) known.record(leaf, gene, own[gene]);
    return own;
}

}  // namespace

Labels label_leaves(const Problem& problem, const Stop& stop) {
    Labels labels{first_labels(problem), std::vector<std::vector<int>>(problem.nodes.size())};
    Neighbourhoods known;
    for (std::size_t node = problem.ancestors; node < problem.nodes.size(); ++node)
        if (const Node& leaf = problem.nodes[node]; leaf.ploidy == 1)
            labels.of_gene[node] = label_leaf(leaf, labels.first, known, stop.reached());
    return labels;
}

}  // namespace dcjilp::ancestry
