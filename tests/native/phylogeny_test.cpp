// Grows and crosses trees of random leaves, in threads that share one search.
// Usage: phylogeny_test [CASES]
#include <cstdio>
#include <cstdlib>
#include <future>

#include "phylogeny/regrafting.h"

using namespace dcjilp;
using namespace dcjilp::phylogeny;

namespace {

constexpr int FAMILIES = 6, MOST_GENES = 9;

// Any genes, or none, in any chromosomes.
Node random_leaf(Random& random) {
    Node node;
    for (int left = random.below(MOST_GENES); left > 0; --left)
        node.family.push_back(random.below(FAMILIES));
    node.mates.assign(node.extremities(), TELOMERE);
    for (int e = 0; e < node.extremities(); ++e)
        if (const int mate = random.below(node.extremities()); mate != e) join(node.mates, e, mate);
    node.draft = random.below(5) == 0;
    return node;
}

Problem random_star(Limits limits, Random& random) {
    std::vector<Node> nodes(1);
    std::vector<TreeBranch> branches;
    for (int leaf = 1, leaves = 3 + random.below(8); leaf <= leaves; ++leaf) {
        nodes.push_back(leaf > 1 && random.below(4) == 0 ? nodes.back() : random_leaf(random));
        branches.push_back({{0, leaf}});
    }
    return {Model::matching, nodes, 1, branches, limits};
}

// Whether it is a tree of all the leaves, with its score and with ancestors of the shape.
bool valid(const Phylogeny& tree, Orders orders) {
    int score = 0;
    for (const auto& [node, above] : tree.descent()) {
        score += above.length;
        if (!tree.is_leaf(node) && !orders.allowed(tree.forks[node].order.mates)) return false;
    }
    return score == tree.score && static_cast<int>(tree.descent().size()) == 2 * tree.leaves - 3;
}

}  // namespace

int main(int argc, char** argv) {
    const Limits kinds[] = {{}, {0}, {1}, {1, true}};
    const Stop never;
    int failures = 0;
    for (int seed = 0; seed < (argc > 1 ? std::atoi(argv[1]) : 100); ++seed) {
        Random random(seed), own(~seed);
        const Regrafting search(random_star(kinds[seed % 4], random));
        auto other = std::async(std::launch::async, [&] { return *search.grow(10, own, never); });
        const Phylogeny one = *search.grow(10, random, never);
        const Phylogeny crossed = search.completed(search.cross(one, other.get(), random));
        if (!valid(crossed, search.orders()) || crossed.score > one.score)
            std::printf("seed %d fails\n", seed), ++failures;
    }
    std::printf("There were %d failures\n", failures);
    return failures > 0;
}
