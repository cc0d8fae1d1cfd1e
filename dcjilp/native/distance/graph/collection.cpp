#include "distance/graph/collection.h"

#include <cstdlib>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "distance/graph/score.h"

namespace dcjilp {

void Collection::add(const NumberedGenome& genome) {
    const auto& [genes, lengths, circular, draft] = genome;
    unsigned bits = 0;
    int largest = 0;
    for (int gene : genes) bits |= gene, largest = std::max(largest, gene);
    if (bits >> 30 || circular.size() != lengths.size() ||
        std::any_of(lengths.begin(), lengths.end(), [](int length) { return length < 0; }) ||
        std::accumulate(lengths.begin(), lengths.end(), std::size_t{0}) != genes.size())
        throw std::invalid_argument("the columns do not describe a genome");
    renumbered_.resize(std::max<std::size_t>(renumbered_.size(), largest / 2 + 1), -1);
    for (auto& places : places_) places.resize(renumbered_.size());

    Strip& strip = strips_.emplace_back();
    strip.circular = circular, strip.draft = draft;
    strip.genes.assign(genes.size() + lengths.size() + 1, END);
    std::vector<int>& earlier_copies = renumbered_;
    for (int gene : genes) ++earlier_copies[gene >> 1];
    const int* gene = genes.data();
    int* out = strip.genes.data();
    for (int length : lengths) {
        for (++out; length > 0; --length, ++gene) {
            const int family = *gene >> 1;
            const bool unsure = earlier_copies[family] || (bounds_ && !bounds_->of(family, 1)[0]);
            *out++ = 4 * family + UNSURE * unsure + (*gene & REVERSE);
        }
    }
    for (int each : genes) earlier_copies[each >> 1] = -1;
    for (auto& skips : skips_) skips.resize(std::max(skips.size(), strip.genes.size()));
}

Graph Collection::graph(int first, int second) {
    return build(strips_.at(first), strips_.at(second));
}

Graph Collection::condensed(int first, int second) {
    const Strip &one = strips_.at(first), &other = strips_.at(second);
    locate(0, first), locate(1, second);
    int indels = 0;
    for (int at = 0; at < static_cast<int>(one.genes.size()); ++at) {
        if (one.genes[at] & UNSURE) continue;
        const int partner = place(1, one.genes[at]);
        if (other.genes[partner] & UNSURE) continue;
        indels += skip_run(at, partner);
        at += skips_[0][at];
    }
    Graph graph = build(one, other);
    graph.fixed.halves += 2 * indels;
    return graph;
}

int Collection::core_distance(int first, int second) {
    if (bounds_ || std::max<std::size_t>(first, second) >= strips_.size())
        throw std::invalid_argument("a core is that of two genomes without bounds");
    locate(0, first), locate(1, second);
    const Graph graph = build(core(0), core(1));
    Fates fates(graph.copies());  // The two copies of a family are side by side.
    for (int copy = 0; copy < graph.copies(); ++copy) fates[copy] = copy ^ 1;
    return tally(graph, fates).distance();
}

// The sure pairs' genes in the genome on this side, and no chromosome that has none.
Collection::Strip Collection::core(int side) const {
    const Strip &own = strips_[located_[side]], &other = strips_[located_[!side]];
    Strip kept{{END}, {}, own.draft};
    auto circular = own.circular.begin();
    for (auto gene = own.genes.begin() + 1; gene != own.genes.end(); ++gene) {
        if (*gene != END) {
            if (!((*gene | other.genes[place(!side, *gene)]) & UNSURE)) kept.genes.push_back(*gene);
            continue;
        }
        if (kept.genes.back() != END) kept.genes.push_back(END), kept.circular.push_back(*circular);
        ++circular;
    }
    return kept;
}

void Collection::locate(int side, int genome) {
    if (std::exchange(located_[side], genome) == genome) return;
    const std::vector<int>& genes = strips_[genome].genes;
    for (int at = 0; at < static_cast<int>(genes.size()); ++at)
        if (genes[at] != END) places_[side][genes[at] >> 2] = at;
}

// Where the genome on this side has the gene's family, or else 0, which is the place of an END.
int Collection::place(int side, int gene) const {
    const std::vector<int>& genes = strips_[located_[side]].genes;
    const std::size_t at = places_[side][gene >> 2];  // which may be left from another genome
    return at < genes.size() && genes[at] >> 2 == gene >> 2 ? static_cast<int>(at) : 0;
}

// Follows both genomes from a sure pair to the next, for as long as what lies between is settled.
// Returns the indels on the way. A run ends at sure pairs, so no two runs overlap.
int Collection::skip_run(int first, int second) {
    const int* const one = strips_[located_[0]].genes.data() + first;
    const int* const other = strips_[located_[1]].genes.data() + second;
    const int flip = *one ^ *other, step = flip ? -1 : 1;
    const auto sure_pair = [&](int a, int b) { return a == (b ^ flip) && !(a & UNSURE); };
    // The forced-cycle rule. Only here does a pair leave the same model for the family's rest.
    const bool forcing = model_ == Model::matching && !bounds_;
    const auto forced_pair = [&](int a, int b) {
        return forcing && a != END && !((a ^ b ^ flip) & ~UNSURE) && (a | b) & UNSURE;
    };
    const auto unmatched = [&](int gene, int side) {
        return gene != END && !(gene & UNSURE && model_ == Model::exemplar) && !place(!side, gene);
    };

    // A further pair adds a cycle too, and the two cancel. After unmatched genes it adds an aa or
    // bb path instead, and so 1 in all, or two ab paths, and so 2.
    int indels = 0;
    const int *a = one, *b = other;
    while (true) {
        while (sure_pair(a[1], b[step])) ++a, b += step;
        const int *x = a + 1, *y = b + step;
        while (forced_pair(*x, *y)) ++x, y += step;
        const int gaps = unmatched(*x, 0) + unmatched(*y, 1);
        while (unmatched(*x, 0)) ++x;
        while (unmatched(*y, 1)) y += step;
        if (!sure_pair(*x, *y)) break;
        indels += gaps, a = x, b = y;
    }
    const int further = static_cast<int>(b - other);
    skips_[0][first] = static_cast<int>(a - one);
    skips_[1][second + std::min(0, further)] = further;
    return indels;
}

// Also clears the skips. A negative one keeps the last gene of its run in place of the first.
void Collection::append(const Strip& strip, std::vector<int>& skips) {
    std::size_t start = pair_.family.size();
    for (std::size_t at = 1; at < strip.genes.size(); ++at) {
        const int skip = std::exchange(skips[at], 0);
        const int gene = strip.genes[at + std::max(0, -skip)];
        at += std::abs(skip);
        if (gene == END) {
            pair_.length.push_back(static_cast<int>(pair_.family.size() - start));
            start = pair_.family.size();
            continue;
        }
        int& number = renumbered_[gene >> 2];
        if (number < 0) {
            number = static_cast<int>(pair_families_.size());
            pair_families_.push_back(gene >> 2);
        }
        pair_.family.push_back(number);
        pair_.forward.push_back(!(gene & REVERSE));
    }
    pair_.circular.insert(pair_.circular.end(), strip.circular.begin(), strip.circular.end());
}

Graph Collection::build(const Strip& first, const Strip& second) {
    pair_.family.clear(), pair_.forward.clear(), pair_.length.clear(), pair_.circular.clear();
    pair_families_.clear();
    pair_.family.reserve(first.genes.size() + second.genes.size());
    append(first, skips_[0]);
    pair_.first_genes = static_cast<int>(pair_.family.size());
    append(second, skips_[1]);
    pair_.drafts = {first.draft, second.draft};
    for (int family : pair_families_) renumbered_[family] = -1;

    PairBounds bounds;
    if (bounds_) {
        std::vector<std::array<int, 2>> counts(pair_families_.size());
        for (int gene = 0; gene < static_cast<int>(pair_.family.size()); ++gene)
            ++counts[pair_.family[gene]][gene >= pair_.first_genes];
        for (std::size_t number = 0; number < counts.size(); ++number) {
            const int possible = std::min(counts[number][0], counts[number][1]);
            const auto [least, most] = bounds_->of(pair_families_[number], possible);
            bounds.least.push_back(least), bounds.most.push_back(most);
        }
    }
    return build_graph(pair_, model_, bounds);
}

}  // namespace dcjilp
