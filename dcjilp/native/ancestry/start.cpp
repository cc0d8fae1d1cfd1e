#include "ancestry/start.h"

#include <cmath>
#include <numeric>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "ancestry/chromosomes.h"
#include "ancestry/descent.h"
#include "ancestry/history.h"
#include "ancestry/orthologs.h"

namespace dcjilp::ancestry {
namespace {

// A leaf's weight halves at each fork, so further ones would change little.
constexpr std::size_t LEAVES_PER_ARM = 8;
// Support is raised by up to this share at random, so that runs differ where the leaves all but
// tie.
constexpr double NOISE = 0.05;

struct Voter {
    int leaf, arm;
    double weight;  // those behind one arm add up to 1 at most
};

struct Vote {
    double support;
    int u, v;
};

std::vector<Voter> nearest_leaves(const Problem& problem, int ancestor, std::size_t per_arm) {
    std::vector<Voter> voters;
    for (const Arm& first : problem.nodes[ancestor].arms) {
        const std::size_t enough = voters.size() + per_arm;
        std::vector<std::pair<Arm, double>> queue{{first, 1.0}};
        for (std::size_t at = 0; at < queue.size() && voters.size() < enough; ++at) {
            const auto [reached, weight] = queue[at];
            if (problem.branches[reached.branch].lossy) continue;
            const std::vector<Arm>& arms = problem.nodes[reached.other].arms;
            if (!problem.is_ancestor(reached.other))
                voters.push_back({reached.other, first.branch, weight});
            for (const Arm& arm : arms)
                if (arm.branch != reached.branch)
                    queue.push_back({arm, weight / (arms.size() - 1)});
        }
    }
    return voters;
}

class Builder {
public:
    Builder(const Problem& problem, bool fullest, Random& random, const Stop& stop)
        : problem_(problem),
          random_(random),
          labels_(label_leaves(problem, stop)),
          fullest_((fullest || random.below(2)) && !problem.duplicated),
          gene_of_(labels_.first.back(), NONE),
          weight_of_(labels_.first.back(), 0) {
        for (const Node& node : problem.nodes) leaf_rows_.push_back(read_rows(node.mates));
    }

    Mates build(int ancestor, const std::vector<Voter>& voters) {
        choose_labels(ancestor, voters);
        std::vector<Mates> ballots;
        for (const Voter& voter : voters) ballots.push_back(project(voter.leaf, ancestor));
        return assemble(ancestor, count(voters, ballots));
    }

    Fates pair(const Kinship& kin) {
        Fates fates = match(kin.node[0], kin.node[1]);
        for (int& fate : fates) fate = fate == NONE ? VANISHED : kin.offset[1] + fate;
        return fates;
    }

private:
    // The fewest copies everywhere are a most parsimonious content, and so are the most.
    void choose_labels(int ancestor, const std::vector<Voter>& voters) {
        const Node& node = problem_.nodes[ancestor];
        for (const Voter& voter : voters)
            for (int label : labels_.of_gene[voter.leaf]) weight_of_[label] += voter.weight;
        std::vector<int>& own = labels_.of_gene[ancestor];
        std::vector<int> ranked;
        for (int gene = 0, copy = 0; gene < node.genes(); ++gene, ++copy) {
            if (const int family = node.family[gene];
                gene == 0 || family != node.family[gene - 1]) {
                copy = 0;
                ranked.resize(labels_.first[family + 1] - labels_.first[family]);
                std::iota(ranked.begin(), ranked.end(), labels_.first[family]);
                std::sort(ranked.begin(), ranked.end(), [&](int a, int b) {
                    return std::pair(-weight_of_[a], a) < std::pair(-weight_of_[b], b);
                });
            }
            own.push_back(fullest_ || copy < node.fewest[gene] ? ranked[copy] : NONE);
        }
        for (const Voter& voter : voters)
            for (int label : labels_.of_gene[voter.leaf]) weight_of_[label] = 0;
    }

    // For each gene of one node, that of the other with its label, or else a spare of its family.
    std::vector<int> match(int from, int to) {
        const std::vector<int>&source = labels_.of_gene[from], &target = labels_.of_gene[to];
        for (int gene = 0; gene < static_cast<int>(target.size()); ++gene)
            if (target[gene] != NONE) gene_of_[target[gene]] = gene;
        std::vector<int> found(source.size(), NONE);
        for (std::size_t gene = 0; gene < source.size(); ++gene)
            if (source[gene] != NONE) std::swap(found[gene], gene_of_[source[gene]]);
        std::unordered_map<int, int> next;  // by family: the first label that may be spare
        for (std::size_t gene = 0; gene < source.size(); ++gene) {
            if (source[gene] == NONE || found[gene] != NONE) continue;
            const int family = problem_.nodes[from].family[gene], end = labels_.first[family + 1];
            if (end - labels_.first[family] == 1) continue;
            int& label = next.try_emplace(family, labels_.first[family]).first->second;
            for (; label < end && found[gene] == NONE; ++label)
                std::swap(found[gene], gene_of_[label]);
        }
        for (int label : target)
            if (label != NONE) gene_of_[label] = NONE;
        return found;
    }

    // The leaf's adjacencies among the ancestor's genes. Those that it lacks are ABSENT, and so
    // are the ends of its contigs.
    Mates project(int leaf, int ancestor) {
        const std::vector<int> gene_for = match(leaf, ancestor);
        Mates mates(problem_.nodes[ancestor].extremities(), ABSENT);
        for (const Row& row : leaf_rows_[leaf]) {
            int first = TELOMERE, last = TELOMERE;
            for (int entry : row.entries) {
                if (gene_for[entry >> 1] == NONE) continue;
                const int e = 2 * gene_for[entry >> 1] + (entry & 1);
                mates[e] = last, mates[e ^ 1] = TELOMERE;
                (last < 0 ? first : mates[last]) = e;
                last = e ^ 1;
            }
            if (last < 0) continue;
            if (row.circular) mates[first] = last, mates[last] = first;
            else if (problem_.nodes[leaf].draft) mates[first] = mates[last] = ABSENT;
        }
        return mates;
    }

    // An adjacency seldom arises twice, so one that is behind two arms was in the ancestor too.
    // Summing the square root of its share behind each arm puts those first.
    std::vector<Vote> count(const std::vector<Voter>& voters, const std::vector<Mates>& ballots) {
        const int size = ballots.empty() ? 0 : static_cast<int>(ballots.front().size());
        std::vector<double> share(size + 1, 0), support(size + 1, 0);  // by mate + 1
        std::vector<Vote> votes, unanimous;
        for (int u = 0; u < size; ++u) {
            const int first = ballots.front()[u];
            const auto agrees = [&](const Mates& ballot) { return ballot[u] == first; };
            if (std::all_of(ballots.begin(), ballots.end(), agrees)) {
                if (first != ABSENT && first < u) unanimous.push_back({0, u, first});
                continue;
            }
            const auto each_mate = [&](std::size_t begin, std::size_t end, auto visit) {
                for (std::size_t at = begin; at < end; ++at)
                    if (const int v = ballots[at][u]; v != ABSENT && v < u)
                        visit(v + 1, voters[at]);
            };
            for (std::size_t begin = 0, end = 0; begin < voters.size(); begin = end) {
                while (end < voters.size() && voters[end].arm == voters[begin].arm) ++end;
                each_mate(begin, end,
                          [&](int at, const Voter& voter) { share[at] += voter.weight; });
                each_mate(begin, end, [&](int at, const Voter&) {
                    support[at] += std::sqrt(std::exchange(share[at], 0));
                });
            }
            each_mate(0, voters.size(), [&](int at, const Voter&) {
                if (const double sum = std::exchange(support[at], 0))
                    votes.push_back({sum * (1 + NOISE * random_.unit()), u, at - 1});
            });
        }
        std::sort(votes.begin(), votes.end(), [](const Vote& a, const Vote& b) {
            return std::tie(a.support, a.u, a.v) > std::tie(b.support, b.u, b.v);
        });
        votes.insert(votes.begin(), unanimous.begin(), unanimous.end());
        return votes;
    }

    Mates assemble(int ancestor, const std::vector<Vote>& votes) const {
        const Limits limits = problem_.limits;
        const std::vector<int>& labels = labels_.of_gene[ancestor];
        Mates mates(2 * labels.size());
        std::vector<int> other_end(mates.size());  // of the piece that ends here
        for (int e = 0; e < static_cast<int>(mates.size()); ++e)
            mates[e] = labels[e >> 1] == NONE ? ABSENT : TELOMERE, other_end[e] = e ^ 1;
        std::vector<bool> decided(mates.size(), false);
        int circles = limits.one_circle ? 1 : 0;  // that one is closed last, by `evaluate`
        for (const auto& [support, u, v] : votes) {
            if (decided[u] || (v < 0 ? limits.one_circle : bool(decided[v]))) continue;
            if (v >= 0 && other_end[u] == v && limits.any() && circles++ >= limits.circles)
                continue;
            decided[u] = true;
            if (v < 0) continue;
            decided[v] = true, mates[u] = v, mates[v] = u;
            const int left = other_end[u], right = other_end[v];
            other_end[left] = right, other_end[right] = left;
        }
        return mates;
    }

    const Problem& problem_;
    Random& random_;
    Labels labels_;
    const bool fullest_;
    std::vector<std::vector<Row>> leaf_rows_;
    std::vector<int> gene_of_;       // by label; NONE between calls
    std::vector<double> weight_of_;  // by label; 0 between calls
};

}  // namespace

Solution supported_start(const Problem& problem, Random& random, const Stop& stop, bool fullest) {
    Builder builder(problem, fullest, random, stop);
    Solution start;
    for (int ancestor = 0; ancestor < problem.ancestors; ++ancestor) {
        const std::size_t per_arm = stop.reached() ? 1 : LEAVES_PER_ARM;
        Mates& mates = start.mates.emplace_back();
        if (problem.nodes[ancestor].ploidy == 1)
            mates = builder.build(ancestor, nearest_leaves(problem, ancestor, per_arm));
    }
    for (const Kinship& kin : problem.branches)
        start.fates.push_back(kin.lossy ? Fates{} : builder.pair(kin));
    if (problem.duplicated)
        complete_unduplicated(problem, start, random), descend(problem, start, random);
    return evaluate(problem, std::move(start));
}

}  // namespace dcjilp::ancestry
