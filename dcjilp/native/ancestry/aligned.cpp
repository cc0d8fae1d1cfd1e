#include "ancestry/aligned.h"

#include <numeric>

#include "ancestry/lift.h"

namespace dcjilp::ancestry {
namespace {

// New numbers, each given once.
struct Numbering {
    explicit Numbering(int size) : of(size, NONE), taken(size, false) {}

    void offer(int old, int number) {
        if (of[old] == NONE && !taken[number]) of[old] = number, taken[number] = true;
    }

    std::vector<int> of;
    std::vector<bool> taken;
};

Mates moved(const Mates& mates, const std::vector<int>& numbers) {
    const auto place = [&](int e) { return e < 0 ? e : 2 * numbers[e >> 1] + (e & 1); };
    Mates found(mates.size());
    for (int e = 0; e < static_cast<int>(mates.size()); ++e) found[place(e)] = place(mates[e]);
    return found;
}

std::vector<int> identity(int size) {
    std::vector<int> numbers(size);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

std::vector<int> number_genes(const Problem& problem, const Node& node,
                              const std::vector<Fates>& own, const std::vector<Fates>& model) {
    Numbering genes(node.genes());
    for (const Arm& arm : node.arms) {
        const Kinship& kin = problem.branches[arm.branch];
        for (int copy = kin.offset[1]; copy < kin.copies() && arm.side == 0; ++copy)
            if (const int old = own[arm.branch][copy], wanted = model[arm.branch][copy];
                old >= 0 && wanted >= 0)
                genes.offer(kin.gene(old), kin.gene(wanted));
    }
    // An ancestor's genes are in the order of their families, so the spare numbers are too.
    for (int gene = 0; gene < node.genes(); ++gene) genes.offer(gene, gene);
    for (int gene = 0, spare = 0; gene < node.genes(); ++gene)
        for (; genes.of[gene] == NONE; ++spare) genes.offer(gene, spare);
    return genes.of;
}

std::vector<int> number_tracks(const Kinship& kin, const Fates& own, const Fates& model) {
    Numbering copies(kin.copies());
    for (int copy = kin.offset[1]; copy < kin.copies(); ++copy) {
        copies.offer(copy, copy);
        if (own[copy] >= 0 && model[copy] >= 0 && kin.gene(own[copy]) == kin.gene(model[copy]))
            copies.offer(own[copy], model[copy]);
    }
    for (int copy = 0; copy < kin.offset[1]; ++copy)
        for (int spare = kin.gene(copy); copies.of[copy] == NONE; spare += kin.track)
            copies.offer(copy, spare);
    return copies.of;
}

}  // namespace

Aligned::Aligned(const Problem& problem, const Solution& own, const Solution& model)
    : mates(own.mates), lifts(problem.ancestors), fates(own.fates) {
    // From the leaves up, as a child's numbers must be settled first.
    for (int ancestor = problem.ancestors - 1; ancestor >= 0; --ancestor) {
        const Node& node = problem.nodes[ancestor];
        if (node.ploidy > 1) {
            const std::vector<int> genes = number_genes(problem, node, fates, model.fates);
            mates[ancestor] = moved(mates[ancestor], genes);
            for (const Arm& arm : node.arms) {
                const Kinship& kin = problem.branches[arm.branch];
                std::vector<int> numbers = identity(kin.copies());
                for (int copy = 0; copy < kin.copies(); ++copy)
                    if (kin.side(copy) == arm.side)
                        numbers[copy] += genes[kin.gene(copy)] - kin.gene(copy);
                fates[arm.branch] = renumbered(fates[arm.branch], numbers);
            }
        }
        if (node.lift == NONE) continue;
        const Kinship& kin = problem.branches[node.lift];
        const std::vector<int> numbers =
            number_tracks(kin, fates[node.lift], model.fates[node.lift]);
        fates[node.lift] = renumbered(fates[node.lift], numbers);
        lifts[ancestor] = moved(straight_lift(mates[ancestor], kin.multiplicity), numbers);
    }
}

bool Aligned::crosses(int ancestor, int e) const {
    const Mates& lift = lifts[ancestor];
    const int size = static_cast<int>(mates[ancestor].size()), mate = mates[ancestor][e];
    for (int first = 0; first < static_cast<int>(lift.size()) && mate >= 0; first += size)
        if (lift[first + e] != first + mate) return true;
    return false;
}

}  // namespace dcjilp::ancestry
