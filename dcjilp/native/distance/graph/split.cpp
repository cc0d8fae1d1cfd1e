#include "distance/graph/split.h"

#include <numeric>

#include "distance/graph/reduce.h"

namespace dcjilp {
namespace {

class DisjointSets {
public:
    explicit DisjointSets(std::size_t size) : parent_(size) {
        std::iota(parent_.begin(), parent_.end(), 0);
    }
    int find(int x) {
        while (parent_[x] != x) x = parent_[x] = parent_[parent_[x]];
        return x;
    }
    void unite(int x, int y) { parent_[find(x)] = find(y); }

private:
    std::vector<int> parent_;
};

// A copy's head and tail share one choice, so components are sets of families.
DisjointSets join_families(const Graph& graph) {
    DisjointSets sets(graph.families.size());
    for (int e = 0; e < graph.extremities(); ++e)
        if (graph.link[e] > e) sets.unite(graph.family[e >> 1], graph.family[graph.link[e] >> 1]);
    std::vector<int> on_circle(graph.circles, -1);
    for (int copy = 0; copy < graph.copies(); ++copy) {
        if (graph.circle[copy] < 0) continue;
        int& family = on_circle[graph.circle[copy]];
        if (family >= 0) sets.unite(family, graph.family[copy]);
        family = graph.family[copy];
    }
    return sets;
}

// The formula's two max terms couple all sets that can lead a telomere to an unmatched gene.
// Joins them, and returns one of their families, or -1.
int join_coupled(const Graph& graph, DisjointSets& sets) {
    constexpr int telomere = 1, indel = 2;
    std::vector<int> reaches(graph.families.size(), 0);
    for (int e = 0; e < graph.extremities(); ++e) {
        int& ends = reaches[sets.find(graph.family[e >> 1])];
        if (graph.link[e] < 0) ends |= end_of(graph.link[e]) <= END_B ? telomere : indel;
        if (graph.may_be_unmatched(e >> 1)) ends |= indel;
    }
    int coupled = -1;
    for (int family = 0; family < static_cast<int>(reaches.size()); ++family) {
        if (reaches[family] != (telomere | indel)) continue;
        if (coupled >= 0) sets.unite(family, coupled);
        coupled = family;
    }
    return coupled;
}

// With ends of one kind alone, the number of AB (or ab) paths has the parity of the A (or a) ends.
int parity(const Graph& part) {
    return std::count_if(
               part.link.begin(), part.link.end(),
               [](int link) { return link == end_link(END_A) || link == end_link(END_a); }) &
           1;
}

}  // namespace

Split split(const Graph& graph) {
    DisjointSets sets = join_families(graph);
    const int coupled_family = join_coupled(graph, sets);

    Split result;
    auto& parts = result.components;
    std::vector<int> part_of(graph.families.size(), -1), renamed(graph.copies());
    std::vector<int> renamed_circle(graph.circles, -1);
    for (int index = 0; index < static_cast<int>(graph.families.size()); ++index) {
        int& number = part_of[sets.find(index)];
        if (number < 0) number = static_cast<int>(parts.size()), parts.emplace_back();
        Graph& part = parts[number];
        part.model = graph.model;
        Family family = graph.families[index];
        const int shift = part.copies() - family.begin[0];
        for (int copy = family.begin[0]; copy < family.begin[2]; ++copy) {
            const int circle = graph.circle[copy];
            if (circle >= 0 && renamed_circle[circle] < 0)
                renamed_circle[circle] = part.add_circle(graph.spared[circle]);
            renamed[copy] = copy + shift;
            part.circle.push_back(circle < 0 ? -1 : renamed_circle[circle]);
            part.family.push_back(static_cast<int>(part.families.size()));
            part.side.push_back(graph.side[copy]);
            part.origin.push_back(copy);
        }
        for (int& begin : family.begin) begin += shift;
        part.families.push_back(family);
    }

    // Every part but the coupled one is made a whole number of units, so only that one rounds.
    Graph* coupled = coupled_family < 0 ? nullptr : &parts[part_of[sets.find(coupled_family)]];
    Tally rest = graph.fixed;
    for (Graph& part : parts) {
        for (int copy : part.origin)
            for (int to : {graph.link[2 * copy], graph.link[2 * copy + 1]})
                part.link.push_back(to < 0 ? to : 2 * renamed[to >> 1] + (to & 1));
        if (&part != coupled) rest.halves -= part.fixed.halves = parity(part);
    }
    if (coupled) {
        for (int indel : {0, 1}) {
            const int both = std::min(rest.mixed[0][indel], rest.mixed[1][indel]);
            rest.mixed[0][indel] -= both, rest.mixed[1][indel] -= both, rest.halves += both;
        }
        result.constant = rest.halves >> 1;
        rest.halves &= 1;
        coupled->fixed = rest;
    } else {
        result.constant = rest.distance();
    }
    std::stable_sort(parts.begin(), parts.end(),
                     [](const Graph& x, const Graph& y) { return x.copies() > y.copies(); });
    return result;
}

std::pair<Fates, Split> decompose(const Graph& graph) {
    Fates fates(graph.copies(), OPEN);
    const Graph rest = reduce(graph, fates).value();
    Split parts = split(rest);
    for (Graph& part : parts.components)
        for (int& copy : part.origin) copy = rest.origin[copy];
    return {std::move(fates), std::move(parts)};
}

}  // namespace dcjilp
