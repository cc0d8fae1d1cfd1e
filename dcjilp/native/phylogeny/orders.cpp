#include "phylogeny/orders.h"

#include <numeric>
#include <utility>

#include "ancestry/chromosomes.h"

namespace dcjilp::phylogeny {
namespace {

// A copy is paired so as to close a cycle of up to this many adjacencies.
constexpr int LONGEST_CYCLE = 6;

bool has(const Mates& mates, int gene) { return mates[2 * gene] != ABSENT; }
bool has(const Content& content, int gene) {
    return content[gene / GENES_PER_WORD] >> gene % GENES_PER_WORD & 1;
}
void add(Content& content, int gene) {
    content[gene / GENES_PER_WORD] |= std::uint64_t{1} << gene % GENES_PER_WORD;
}
int renamed(const std::vector<int>& genes, int e) {
    return e < 0 ? e : 2 * genes[e >> 1] + (e & 1);
}

void take_out(Mates& mates, int gene) {
    join(mates, 2 * gene, 2 * gene + 1);
    mates[2 * gene] = mates[2 * gene + 1] = ABSENT;
}

// Beside the nearest gene that it has in the donor, on the side of this extremity if there is one.
void put_in(Mates& mates, int entry, const Mates& donor) {
    for (int e : {entry, entry ^ 1}) {
        int left = donor[e];
        while (left >= 0 && left != (e ^ 1) && mates[left] == ABSENT) left = donor[left ^ 1];
        if (left < 0 || left == (e ^ 1)) continue;
        mates[e] = e ^ 1, mates[e ^ 1] = e;
        return join(mates, e, left);
    }
    mates[entry] = mates[entry ^ 1] = TELOMERE;
}

void rename(Mates& mates, int gene, int absent) {
    for (int end : {0, 1}) {
        const int mate = mates[2 * gene + end];
        mates[2 * absent + end] = mate, mates[2 * gene + end] = ABSENT;
        if (mate >= 0) mates[mate] = 2 * absent + end;
    }
}

std::vector<int> first_genes(const Problem& problem) {
    std::vector<int> first(problem.families + 1), copies(problem.families);
    for (std::size_t leaf = problem.ancestors; leaf < problem.nodes.size(); ++leaf) {
        for (int family : problem.nodes[leaf].family)
            first[family + 1] = std::max(first[family + 1], ++copies[family]);
        for (int family : problem.nodes[leaf].family) copies[family] = 0;
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    return first;
}

}  // namespace

Orders::Orders(const Problem& problem)
    : limits_(problem.limits),
      first_(first_genes(problem)),
      listed_(2 * first_.back()),
      chromosome_(first_.back()),
      waiting_(listed_.size()),
      circular_(first_.back()),
      walks_(2 * first_.back()) {
    for (int family = 0; family < problem.families; ++family) {
        family_.resize(first_[family + 1], family);
        if (first_[family + 1] - first_[family] > 1) repeated_.push_back(family);
    }
    for (std::vector<int>& partner : partner_) {
        partner.resize(family_.size());
        std::iota(partner.begin(), partner.end(), 0);
    }
}

Order Orders::of_leaf(const Node& leaf) const {
    std::vector<int> next(first_), genes;
    for (int family : leaf.family) genes.push_back(next[family]++);
    Order order{Mates(listed_.size(), ABSENT), {}, false, leaf.draft};
    for (int e = 0; e < leaf.extremities(); ++e)
        order.mates[renamed(genes, e)] = renamed(genes, leaf.mates[e]);
    describe(order);
    return order;
}

int Orders::copies(const Mates& mates, int family) const {
    int count = 0;
    for (int gene = first_[family]; gene < first_[family + 1]; ++gene) count += has(mates, gene);
    return count;
}

void Orders::describe(Order& order) const {
    order.content.assign(family_.size() / GENES_PER_WORD + 1, 0);
    order.repeats = false;
    for (int gene = 0; gene < static_cast<int>(family_.size()); ++gene)
        if (has(order.mates, gene)) {
            add(order.content, gene);
            order.repeats |= gene != first_[family_[gene]];
        }
}

// Pairs as many of the open copies as can be: first those that keep an adjacency, then those that
// close a longer cycle, then any.
void Orders::pair_copies(const Mates& own, const Mates& other) {
    auto& [theirs, ours] = partner_;
    const auto may_pair = [&](int e, int f) {
        return e >= 0 && f >= 0 && partner_[0][e >> 1] == OPEN && partner_[1][f >> 1] == OPEN &&
               family_[e >> 1] == family_[f >> 1] && (e & 1) == (f & 1);
    };
    const auto pair_stretch = [&](int entry, int facing) {
        partner_[0][entry >> 1] = facing >> 1, partner_[1][facing >> 1] = entry >> 1;
        for (int end : {0, 1})
            for (int e = own[entry ^ end], f = other[facing ^ end]; may_pair(e, f);
                 e = own[e ^ 1], f = other[f ^ 1])
                partner_[0][e >> 1] = f >> 1, partner_[1][f >> 1] = e >> 1;
    };
    for (int longest : {1, LONGEST_CYCLE})
        for (int gene : open_[0])
            for (int e : {2 * gene, 2 * gene + 1})
                for (int at = e, left = longest; theirs[gene] == OPEN && left > 0; --left) {
                    if (own[at] < 0 || theirs[own[at] >> 1] == OPEN) break;
                    const int f = other[renamed(theirs, own[at])];
                    if (may_pair(e, f)) pair_stretch(e, f);
                    if (f < 0 || ours[f >> 1] == OPEN) break;
                    at = renamed(ours, f);
                }
    for (int gene : open_[0])
        for (int copy = first_[family_[gene]];
             theirs[gene] == OPEN && copy < first_[family_[gene] + 1]; ++copy)
            if (ours[copy] == OPEN) pair_stretch(2 * gene, 2 * copy);
}

// The other genome, with each copy numbered as its partner in this one.
const Mates& Orders::aligned(const Order& own, const Order& other) {
    if (!own.repeats && !other.repeats) return other.mates;
    for (int family : repeated_) {
        const int first = first_[family];
        if (!has(own.mates, first + 1) && !has(other.mates, first + 1)) continue;
        for (int side : {0, 1})
            for (int gene = first;
                 gene < first_[family + 1] && has((side ? other : own).mates, gene); ++gene)
                partner_[side][gene] = OPEN, open_[side].push_back(gene);
    }
    pair_copies(own.mates, other.mates);
    aligned_ = other.mates;
    int spare = 0;
    for (int gene : open_[1]) {
        if (gene == first_[family_[gene]]) spare = gene + copies(own.mates, family_[gene]);
        if (partner_[1][gene] == OPEN) partner_[1][gene] = spare++;
        aligned_[2 * gene] = aligned_[2 * gene + 1] = ABSENT;
    }
    for (int gene : open_[1])
        for (int f : {2 * gene, 2 * gene + 1}) {
            const int e = renamed(partner_[1], f), mate = renamed(partner_[1], other.mates[f]);
            aligned_[e] = mate;
            if (mate >= 0) aligned_[mate] = e;
        }
    for (int side : {0, 1}) {
        for (int gene : open_[side]) partner_[side][gene] = gene;
        open_[side].clear();
    }
    return aligned_;
}

// Where the two agree an extremity adds nothing, so only the others are walked.
int Orders::distance(const Order& one, const Order& other) {
    const Mates& second = aligned(one, other);
    const int* const mates[2] = {one.mates.data(), second.data()};
    int* const listed = listed_.data();
    std::uint8_t* const waiting = waiting_.data();
    int differing = 0, unpaired = 0;
    for (int e = 0, size = static_cast<int>(second.size()); e < size; ++e)
        listed[differing] = e, differing += mates[0][e] != mates[1][e];
    Tally tally;
    for (int at = 0; at < differing; ++at) {
        const int e = listed[at];
        waiting[e] = true;
        unpaired += mates[0][e] == ABSENT || mates[1][e] == ABSENT;
        tally.halves -= other.draft && mates[1][e] == TELOMERE;
    }
    tally.halves += differing - unpaired;
    const auto end_from = [&](int start, int side) {
        for (int e = start;; side ^= 1) {
            if ((e = mates[side][e]) < 0)
                return e == ABSENT ? END_b - side : chromosome_end({false, other.draft}, side);
            if (e == start) return NONE;
            waiting[e] = false;
        }
    };
    for (int at = 0; at < differing; ++at) {
        if (!waiting[listed[at]]) continue;
        if (const int end = end_from(listed[at], 0); end == NONE) tally.halves -= 2;
        else tally.add_path(end, end_from(listed[at], 1));
    }
    if (unpaired == 0) return tally.distance();
    return tally.distance() + lone_circles(second, one.mates, differing) +
           (other.draft ? 0 : lone_circles(one.mates, second, differing));
}

// The circles that have no gene of the other genome. Each is counted from its lowest extremity.
int Orders::lone_circles(const Mates& own, const Mates& other, int differing) {
    int count = 0;
    for (int at = 0; at < differing; ++at) {
        const int start = listed_[at];
        if (start & 1 || other[start] != ABSENT) continue;
        int e = own[start ^ 1];
        while (e > start && other[e] == ABSENT) e = own[e ^ 1];
        count += e == start;
    }
    return count;
}

bool Orders::allowed(const Mates& mates) {
    if (!limits_.any()) return true;
    std::fill(chromosome_.begin(), chromosome_.end(), NONE);
    ChromosomeCounts shape;
    for (int gene = 0; gene < static_cast<int>(family_.size()); ++gene) {
        if (chromosome_[gene] != NONE || !has(mates, gene)) continue;
        const auto closes = [&](int start) {
            int e = start;
            do chromosome_[e >> 1] = gene, e = mates[e ^ 1];
            while (e >= 0 && e != start);
            return e == start;
        };
        circular_[gene] = closes(2 * gene) || closes(2 * gene + 1);
        ++(circular_[gene] ? shape.circular : shape.linear);
    }
    return limits_.excess(shape) == 0;
}

void Orders::force(Mates& mates) {
    if (!allowed(mates)) force_within(limits_, mates);
}

Edge Orders::mending(const Mates& mates, const Mates& guide, Random& random) const {
    Edge chosen{NONE, NONE};
    for (int u = 0, seen = 0; u < static_cast<int>(mates.size()); ++u) {
        const int w = guide[u];
        if (w == mates[u]) continue;
        const int own = chromosome_[u >> 1];
        const bool ends = limits_.one_circle && w >= 0 && mates[u] < 0 && mates[w] < 0;
        const bool absorbs = w < 0 ? !limits_.one_circle : chromosome_[w >> 1] != own;
        if ((ends || (circular_[own] && absorbs)) && random.below(++seen) == 0) chosen = {u, w};
    }
    return chosen;
}

const Mates& Orders::seen_from(const Order& own, const Order& other, Mates& view, Random& random) {
    if (!own.repeats && own.content == other.content) return other.mates;
    view = aligned(own, other);
    const int end = random.below(2);
    for (int gene = 0; gene < static_cast<int>(family_.size()); ++gene)
        if (has(view, gene) != has(own.mates, gene))
            has(view, gene) ? take_out(view, gene) : put_in(view, 2 * gene + end, own.mates);
    return view;
}

void Orders::conform(Order& own, const Order& donor, const Content& wanted, Random& random) {
    if (own.content == wanted) return;
    const Mates& theirs = aligned(own, donor);
    const int end = random.below(2), genes = static_cast<int>(family_.size());
    for (int gene = 0; gene < genes; ++gene) {
        if (has(own.mates, gene) == has(theirs, gene)) continue;
        const int next = first_[family_[gene]] + copies(own.mates, family_[gene]);
        if (!has(theirs, gene) && !has(wanted, next - 1)) take_out(own.mates, gene);
        else if (has(theirs, gene) && has(wanted, next)) put_in(own.mates, 2 * gene + end, theirs);
    }
    for (int family : repeated_)
        for (int gene = first_[family], next = gene; gene < first_[family + 1]; ++gene)
            if (has(own.mates, gene) && gene != next++) rename(own.mates, gene, next - 1);
    describe(own);
}

Content Orders::some_differing(const Order& one, const Order& other, Random& random) const {
    Content chosen(one.content.size());
    const bool all = random.below(2);
    for (int family = 0; family + 1 < static_cast<int>(first_.size()); ++family)
        if (copies(one.mates, family) != copies(other.mates, family) && (all || random.below(2)))
            for (int gene = first_[family]; gene < first_[family + 1]; ++gene) add(chosen, gene);
    return chosen;
}

// A DCJ that closes a cycle with each of the two, if there is one.
bool Orders::step_to_both(Mates& own, const Mates& one, const Mates& other, Random& random) {
    int count = 0;
    for (int e = 0, size = static_cast<int>(own.size()); e < size; ++e)
        listed_[count] = e, count += int{own[e] != one[e]} & int{own[e] != other[e]};
    for (int at = 0; at < count; ++at) walks_.unlabel(listed_[at]);
    for (int at = 0; at < count; ++at)
        if (!walks_.labelled(listed_[at])) walks_.trace(other, own, listed_[at]);
    for (; count > 0; --count) {
        const int u = std::exchange(listed_[random.below(count)], listed_[count - 1]);
        if (one[u] == other[u]) return join(own, u, one[u]), true;
        for (int w = one[u]; w >= 0 && w != own[u]; w = own[w] < 0 ? TELOMERE : one[own[w]])
            if (own[w] != other[w] && walks_.facing(u, w)) return join(own, u, w), true;
    }
    return false;
}

void Orders::to_median(Order& own, const Order& one, const Order& other, Random& random) {
    majority_ = own.content;
    for (std::size_t at = 0; at < majority_.size(); ++at)
        majority_[at] ^=
            (own.content[at] ^ one.content[at]) & (own.content[at] ^ other.content[at]);
    conform(own, random.below(2) ? one : other, majority_, random);
    own.draft = false, origin_ = own.mates;
    const Mates* const guides[] = {&seen_from(own, one, views_[0], random),
                                   &seen_from(own, other, views_[1], random), &origin_};
    while (step_to_both(own.mates, *guides[0], *guides[1], random)) continue;
    while (!allowed(own.mates)) {
        const auto [u, w] = mending(own.mates, *guides[random.below(3)], random);
        if (u == NONE) return force_within(limits_, own.mates);
        join(own.mates, u, w);
    }
}

}  // namespace dcjilp::phylogeny
