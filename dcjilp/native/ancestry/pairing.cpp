#include "ancestry/pairing.h"

namespace dcjilp::ancestry {
namespace {

// A block is followed for this many genes, which bounds the time of one move, or until it has lost
// this many half units: a block that pays may lose a little until its far end is paired.
constexpr int LONGEST_BLOCK = 256, HOPELESS_BLOCK = 6;
// Where the model lets a family have fewer pairs, one draw in this many tries that.
constexpr int DRAWS_PER_UNPAIRING = 4;

bool may_pair(const Kinship& kin, int e, int f) {
    return e >= 0 && f >= 0 && (e & 1) == (f & 1) && kin.family[e >> 1] == kin.family[f >> 1] &&
           kin.side(e >> 1) != kin.side(f >> 1);
}

// Pairs the genes beyond vertex e and its partner while they match, and keeps the best length.
void extend(Branch& branch, int e) {
    branch.settle();
    int f = branch.partner(e), least = branch.halves();
    std::size_t best = branch.mark();
    for (int length = 0; length < LONGEST_BLOCK && branch.halves() <= least + HOPELESS_BLOCK;
         ++length) {
        e = branch.link(e), f = branch.link(f);
        if (!may_pair(branch.kin(), e, f) || branch.fates()[e >> 1] == f >> 1) break;
        branch.choose(e >> 1, f >> 1);
        branch.settle();
        if (branch.halves() <= least) least = branch.halves(), best = branch.mark();
        e ^= 1, f ^= 1;
    }
    branch.undo(best);
}

// The copy that would continue the pair next to vertex e, or OPEN.
int continuing(const Branch& branch, int e) {
    const int next = branch.link(e);
    if (!branch.paired(next)) return OPEN;
    const int f = branch.link(branch.partner(next));
    return may_pair(branch.kin(), e, f) ? f >> 1 : OPEN;
}

}  // namespace

void follow_neighbours(Branch& branch, int copy) {
    for (int e : {2 * copy, 2 * copy + 1})
        if (const int partner = continuing(branch, e); partner != OPEN)
            return branch.choose(copy, partner);
}

void redraw_fate(Branch& branch, int copy, Random& random) {
    const Kinship& kin = branch.kin();
    const int family = kin.family[copy], other = 1 - kin.side(copy);
    if (branch.fates()[copy] == ABSENT) return;
    if (branch.present(family, other) == 0) return branch.choose(copy, UNMATCHED);
    if (branch.least(family) < branch.most(family) && random.below(DRAWS_PER_UNPAIRING) == 0)
        return branch.choose(copy, branch.leftover(copy));
    const int e = 2 * copy + random.below(2);
    const Kinship::Copies others = kin.on_side(family, other);
    int partner = random.below(2) ? continuing(branch, e) : OPEN;
    if (partner == OPEN) partner = others.first[random.below(others.size())];
    if (partner == branch.fates()[copy]) return;
    branch.choose(copy, partner);
    for (int vertex : {e, e ^ 1})
        if (branch.fates()[copy] == partner) extend(branch, vertex);
}

}  // namespace dcjilp::ancestry
