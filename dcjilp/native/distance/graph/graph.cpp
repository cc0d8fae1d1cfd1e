#include "distance/graph/graph.h"

#include <array>
#include <numeric>
#include <stdexcept>

namespace dcjilp {

void lift(const Graph& part, const Fates& part_fates, Fates& fates) {
    for (int copy = 0; copy < part.copies(); ++copy) {
        const int fate = part_fates[copy];
        fates[part.origin[copy]] = fate >= 0 ? part.origin[fate] : fate;
    }
}

namespace {

Family make_family(int begin, int in_first, int in_second, Model model) {
    const int possible = std::min(in_first, in_second), one = std::min(possible, 1);
    Family family{{begin, begin + in_first, begin + in_first + in_second}, one, one};
    if (model == Model::matching) family.least = family.most = possible;
    if (model == Model::intermediate) family.most = possible;
    if (model == Model::exemplar) family.least = family.most = 1;
    return family;
}

void check(const GeneOrders& genes) {
    const auto negative = [](int value) { return value < 0; };
    const auto total = std::accumulate(genes.length.begin(), genes.length.end(), std::size_t{0});
    if (genes.forward.size() != genes.family.size() || total != genes.family.size() ||
        genes.circular.size() != genes.length.size() ||
        std::any_of(genes.family.begin(), genes.family.end(), negative) ||
        std::any_of(genes.length.begin(), genes.length.end(), negative))
        throw std::invalid_argument("the columns do not describe two genomes");
}

void check(const PairBounds& bounds, std::size_t families, Model model) {
    if (model == Model::exemplar)
        throw std::invalid_argument("under `exemplar`, a family has one pair");
    if (bounds.least.size() < families || bounds.most.size() != bounds.least.size())
        throw std::invalid_argument("each family needs both bounds");
    for (std::size_t family = 0; family < families; ++family)
        if (bounds.least[family] < 0 || bounds.least[family] > bounds.most[family])
            throw std::invalid_argument("the bounds of a family cross");
}

}  // namespace

Graph build_graph(const GeneOrders& genes, Model model, const PairBounds& bounds) {
    check(genes);
    const int n = static_cast<int>(genes.family.size());
    const auto side_of = [&](int gene) { return gene >= genes.first_genes ? 1 : 0; };
    std::vector<std::array<int, 2>> counts(
        n ? 1 + *std::max_element(genes.family.begin(), genes.family.end()) : 0);
    for (int gene = 0; gene < n; ++gene) ++counts[genes.family[gene]][side_of(gene)];
    const bool bounded = !bounds.least.empty() || !bounds.most.empty();
    if (bounded) check(bounds, counts.size(), model);

    Graph graph;
    graph.model = model;
    int begin = 0;
    std::vector<int> renumbered;  // without the families that no gene has
    for (auto& count : counts) {
        const std::size_t number = renumbered.size();
        renumbered.push_back(static_cast<int>(graph.families.size()));
        if (count[0] + count[1] == 0) continue;
        Family& family = graph.families.emplace_back(make_family(begin, count[0], count[1], model));
        if (bounded) {
            family.least = std::min(bounds.least[number], family.possible());
            family.most = std::min(bounds.most[number], family.possible());
        }
        begin += count[0] + count[1];
        count = {0, 0};
    }
    graph.family.resize(n);
    graph.side.resize(n);
    graph.origin.resize(n);
    graph.circle.resize(n);
    graph.link.resize(2 * n);

    int gene = 0;
    for (std::size_t chromosome = 0; chromosome < genes.length.size(); ++chromosome) {
        if (genes.length[chromosome] == 0) continue;
        const int side = side_of(gene), end = end_link(chromosome_end(genes.drafts, side));
        const bool circular = genes.circular[chromosome], contig = !circular && genes.drafts[side];
        const bool spared = contig || (circular && genes.drafts[1 - side]);
        const bool may_cost = spared ? model == Model::exemplar : circular;
        const int circle = may_cost ? graph.add_circle(spared) : -1;
        graph.fixed.halves -= 2 * contig;
        int first = -1, last = -1;
        for (const int stop = gene + genes.length[chromosome]; gene < stop; ++gene) {
            const int family = renumbered[genes.family[gene]];
            const int copy = graph.families[family].begin[side] + counts[family][side]++;
            graph.family[copy] = family;
            graph.side[copy] = static_cast<std::uint8_t>(side);
            graph.origin[copy] = gene;
            graph.circle[copy] = circle;
            const int left = 2 * copy + !genes.forward[gene];
            if (last < 0) first = left;
            else graph.link[last] = left, graph.link[left] = last;
            last = left ^ 1;
        }
        graph.link[first] = circular ? last : end;
        graph.link[last] = circular ? first : end;
    }
    return graph;
}

}  // namespace dcjilp
