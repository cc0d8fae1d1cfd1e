// The breakpoint graph on the copies whose fate is still open.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace dcjilp {

enum class Model { matching, exemplar, exemplar_indel, intermediate };

// The fate of a copy is its partner, or one of these.
constexpr int UNMATCHED = -1, VANISHED = -2, OPEN = -3;
using Fates = std::vector<int>;

struct Choice {
    int copy, fate;
};

// Where a path ends: at a telomere (A, B) or at an unmatched gene (a, b) of either genome.
enum End { END_A, END_B, END_a, END_b };
constexpr int end_link(int end) { return -1 - end; }
constexpr int end_of(int link) { return -1 - link; }

// Whether each genome is a draft, whose linear chromosomes are contigs.
using Drafts = std::array<bool, 2>;

// Where a path ends at the end of a linear chromosome. A draft may go on as the other genome does,
// so a contig ends as if at an unmatched gene of the other, and gives a unit back. It may also stop
// where the other does, so the other's telomeres are ends of that same kind.
constexpr int chromosome_end(Drafts drafts, int side) {
    if (drafts[side]) return END_b - side;
    return (drafts[1 - side] ? END_a : END_A) + side;
}

// The terms of the distance formula, in half units.
struct Tally {
    int halves = 0;
    int mixed[2][2] = {};  // paths from a telomere [A, B] to an unmatched gene [a, b]

    void add_path(int one, int other, int count = 1) {
        if (one > other) std::swap(one, other);
        if (one == END_A && other == END_B) halves -= count;
        else if (one == END_a && other == END_b) halves += count;
        else if (one <= END_B && other >= END_a) mixed[one][other - END_a] += count;
    }
    int total() const {
        return halves + std::max(mixed[0][0], mixed[1][0]) + std::max(mixed[0][1], mixed[1][1]);
    }
    int distance() const { return (total() + 1) >> 1; }
};

// Copies begin[0]..begin[1] lie in the first genome and begin[1]..begin[2] in the second.
// The model asks for `least` to `most` pairs. Under `exemplar`, a family of one genome has
// least = most = 1 too: there it counts the copy that is kept, unmatched.
struct Family {
    int begin[3];
    int least, most;

    int count(int side) const { return begin[side + 1] - begin[side]; }
    int possible() const { return std::min(count(0), count(1)); }
    bool shared() const { return count(0) > 0 && count(1) > 0; }
};

// Copy i has the extremities 2i (tail) and 2i + 1 (head).
struct Graph {
    Model model = Model::matching;
    std::vector<Family> families;
    std::vector<int> family;  // by copy
    std::vector<std::uint8_t> side;
    std::vector<int> origin;  // the copy's number in the graph or genomes that this came from
    std::vector<int> link;    // by extremity: the open extremity it leads to, or an end_link

    // Circular chromosomes that have no pair yet. One that ends without a pair costs a whole
    // unit. If all of it vanishes, it also closes a cycle, and the two cancel.
    // A contig, or a circle that faces a draft, is `spared` that unit unless all of it vanishes.
    // It then only cancels the contig's refund, or the cycle.
    std::vector<int> circle;           // by copy, or -1
    std::vector<std::uint8_t> spared;  // by circle
    int circles = 0;

    Tally fixed;  // what the decided copies contribute

    int copies() const { return static_cast<int>(family.size()); }
    int extremities() const { return 2 * copies(); }
    const Family& family_of(int copy) const { return families[family[copy]]; }

    int add_circle(bool is_spared) { return spared.push_back(is_spared), circles++; }
    // Whether this fate of one of its copies saves the circle's unit.
    bool saves(int of_circle, int fate) const {
        return fate >= 0 || (fate == UNMATCHED && spared[of_circle]);
    }

    // A ring's head is linked to its own tail, as a tandem duplicate's is.
    bool is_ring(int copy) const { return link[2 * copy] == 2 * copy + 1; }

    // The fate of the copies that are not chosen.
    int leftover() const { return model == Model::exemplar ? VANISHED : UNMATCHED; }
    bool may_leave(int copy) const {
        return family_of(copy).count(side[copy]) > family_of(copy).least;
    }
    bool may_keep(int copy) const { return model == Model::exemplar && !family_of(copy).shared(); }
    bool may_be_unmatched(int copy) const {
        return may_keep(copy) || (model != Model::exemplar && may_leave(copy));
    }

    // Where a walk that enters extremity `e` comes out, given its copy's fate.
    int cross(int e, int fate) const {
        if (fate >= 0) return 2 * fate + (e & 1);
        return fate == VANISHED ? e ^ 1 : end_link(END_a + side[e >> 1]);
    }
};

inline void assign(Fates& fates, int copy, int fate) {
    fates[copy] = fate;
    if (fate >= 0) fates[fate] = copy;
}

// Copies the fates of `part` into those of the graph that it came from.
void lift(const Graph& part, const Fates& part_fates, Fates& fates);

// Two genomes as columns: the genes and chromosomes of the first, then those of the second.
struct GeneOrders {
    std::vector<int> family;  // numbered from 0
    std::vector<std::uint8_t> forward;
    std::vector<int> length;  // by chromosome
    std::vector<std::uint8_t> circular;
    int first_genes = 0;
    Drafts drafts = {};
};

// The pairs that each family may have, by its number, in place of what the model asks for.
// They are trimmed to the pairs that are possible. The other copies are indels.
struct PairBounds {
    std::vector<int> least, most;
};

// The graph in which every gene is open.
Graph build_graph(const GeneOrders& genes, Model model, const PairBounds& bounds = {});

}  // namespace dcjilp
