#include "ancestry/orthologs.h"

#include <map>
#include <numeric>
#include <tuple>
#include <unordered_map>

namespace dcjilp::ancestry {
namespace {

// Losses after a genome duplication leave few neighbours in common, so the window is wide.
constexpr int WINDOW = 6;
// The latest sightings kept for each two families, which keeps tandem arrays from quadratic time.
constexpr std::size_t REMEMBERED = 8;

struct Sighting {
    int label, weight;
};

// Calls `visit` with a key for each gene near this one, and a weight that falls with the distance.
template <typename Visit>
void each_neighbour(const Node& leaf, int gene, Visit visit) {
    for (int end : {0, 1}) {
        const std::uint64_t own = 2 * leaf.family[gene] + end;
        int e = leaf.mates[2 * gene + end];
        for (int weight = WINDOW; weight > 0 && e >= 0; --weight, e = leaf.mates[e ^ 1])
            visit(own << 32 | (2 * leaf.family[e >> 1] + (e & 1)), weight);
    }
}

std::vector<int> first_labels(const Problem& problem) {
    std::vector<int> first(problem.families + 1, 0), copies(problem.families, 0);
    for (const Node& node : problem.nodes) {
        for (int family : node.family)
            first[family + 1] = std::max(first[family + 1], ++copies[family]);
        for (int family : node.family) copies[family] = 0;
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    return first;
}

}  // namespace

Labels label_leaves(const Problem& problem) {
    Labels labels{first_labels(problem), std::vector<std::vector<int>>(problem.nodes.size())};
    const std::vector<int>& first = labels.first;
    std::unordered_map<std::uint64_t, std::vector<Sighting>> seen;
    for (std::size_t node = problem.ancestors; node < problem.nodes.size(); ++node) {
        const Node& leaf = problem.nodes[node];
        std::vector<int> repeated;
        for (int gene = 0; gene < leaf.genes(); ++gene)
            if (first[leaf.family[gene] + 1] - first[leaf.family[gene]] > 1)
                repeated.push_back(gene);

        std::vector<std::tuple<int, int, int>> offers;  // the strongest first: gene and label
        for (int gene : repeated) {
            std::map<int, int> support;
            each_neighbour(leaf, gene, [&](std::uint64_t key, int weight) {
                if (const auto found = seen.find(key); found != seen.end())
                    for (const Sighting& one : found->second)
                        support[one.label] += weight * one.weight;
            });
            for (const auto& [label, weight] : support) offers.emplace_back(-weight, gene, label);
        }
        std::sort(offers.begin(), offers.end());

        std::vector<int>& own = labels.of_gene[node];
        own.assign(leaf.genes(), -1);
        std::vector<bool> taken(first.back(), false);
        for (const auto& [weight, gene, label] : offers)
            if (own[gene] < 0 && !taken[label]) own[gene] = label, taken[label] = true;
        std::vector<int> next(first);
        for (int gene = 0; gene < leaf.genes(); ++gene) {
            for (int& label = next[leaf.family[gene]]; own[gene] < 0; ++label)
                if (!taken[label]) own[gene] = label;
        }

        for (int gene : repeated)
            each_neighbour(leaf, gene, [&](std::uint64_t key, int weight) {
                std::vector<Sighting>& latest = seen[key];
                if (latest.size() == REMEMBERED) latest.erase(latest.begin());
                latest.push_back({own[gene], weight});
            });
    }
    return labels;
}

}  // namespace dcjilp::ancestry
