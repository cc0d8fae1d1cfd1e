// A tree with a genome at each leaf, and the genes that each ancestor may have.
#pragma once

#include <array>
#include <cstdlib>
#include <memory>
#include <optional>

#include "distance/graph/graph.h"

namespace dcjilp::ancestry {

// Gene g of a genome has the extremities 2g (tail) and 2g + 1 (head). Mates give each extremity
// its neighbour, or TELOMERE. A gene that an ancestor may have, but has not, is ABSENT in its
// mates and in its fates.
constexpr int TELOMERE = end_link(END_A), ABSENT = OPEN;
constexpr int NONE = -1;  // no gene, label or place
using Mates = std::vector<int>;
using Edge = std::pair<int, int>;  // an adjacency, as an edge between two extremities

// Cuts the adjacencies (u, v) and (w, x), and makes (u, w) and (v, x). Any but u may be TELOMERE.
struct Dcj {
    int u, v, w, x;

    Dcj inverse() const { return {u, w, v, x}; }
};

struct ChromosomeCounts {
    int linear = 0, circular = 0;

    int distance(ChromosomeCounts other) const {
        return std::abs(linear - other.linear) + std::abs(circular - other.circular);
    }
};

struct Limits {
    int circles = -1;         // the most circular chromosomes, unless negative
    bool one_circle = false;  // whether that one circle is the only chromosome
    bool syntenic = false;    // whether chimeras and scraps are ruled out; needs `circles`

    bool any() const { return circles >= 0; }
    // The DCJs that it takes to come within the limits.
    int excess(ChromosomeCounts shape) const {
        if (!any()) return 0;
        return std::max(shape.circular - circles, 0) + (one_circle ? shape.linear : 0);
    }
};

// All that the tree says of a branch. Its first node is an ancestor, but need not be the older.
struct TreeBranch {
    std::array<int, 2> node;
    std::optional<int> older = {};  // the side of the older node, if that is known
    // The copies that it makes of the first node's chromosomes, which are called its lift. Such a
    // branch, and each below it, starts at the older node and comes after the branch above it.
    int multiplicity = 1;

    // The same branch between other numbers. `turned` says that they are in the other order.
    TreeBranch between(std::array<int, 2> others, bool turned) const {
        TreeBranch moved = *this;
        moved.node = others;
        if (older && turned) moved.older = 1 - *older;
        return moved;
    }
};

// A branch as one of its two nodes sees it.
struct Arm {
    int branch, side, other;
};

struct Node {
    std::vector<int> family;   // by gene; an ancestor's are in rising order
    Mates mates;               // of a leaf
    std::vector<int> fewest;   // by gene of an ancestor: the copies of its family that must stay
    ChromosomeCounts typical;  // the chromosomes that an ancestor should have where scores tie
    std::vector<Arm> arms;
    bool draft = false;  // of a leaf: its TELOMEREs are only the ends of contigs
    // By gene of an ancestor that keeps to linkage groups in place of the rule against chimeras.
    std::vector<int> group = {};
    int ploidy = 1;   // the product of the multiplicities above it
    int lift = NONE;  // the branch below it, if that has a duplication

    int genes() const { return static_cast<int>(family.size()); }
    int extremities() const { return 2 * genes(); }
};

// The genes at the two ends of a branch, called its copies: those of the first node, then those of
// the second. A fate is a number of this kind. A lift has all genes of the first node, and then all
// again, in as many tracks as the multiplicity says.
struct Kinship : TreeBranch {
    struct Copies {
        const int *first, *last;

        const int* begin() const { return first; }
        const int* end() const { return last; }
        int size() const { return static_cast<int>(last - first); }
    };

    Kinship(const TreeBranch& branch, const Node& first, const Node& second);

    int copies() const { return static_cast<int>(family.size()); }
    int families() const { return static_cast<int>(starts.size() / 2); }
    int side(int copy) const { return copy >= offset[1]; }
    int gene(int copy) const {
        return side(copy) ? copy - offset[1] : copy < track ? copy : copy % track;
    }
    int tracks(int side) const { return side ? 1 : multiplicity; }
    Copies on_side(int of_family, int side) const {
        const int* at = &starts[2 * of_family + side];
        return {members.data() + at[0], members.data() + at[1]};
    }
    Copies on_both(int of_family) const {
        return {on_side(of_family, 0).first, on_side(of_family, 1).last};
    }

    std::array<int, 2> offset;
    int track;   // the genes of the first node
    bool draft;  // whether the second node is one; the first never is
    bool lossy;  // at or below a duplication, where copies that the second node lacks vanish
    int contigs = 0;
    std::vector<int> far_end;          // by vertex at the end of a contig: its other end
    std::vector<int> family;           // by copy, numbered for this branch alone
    std::vector<int> members, starts;  // the copies by family and side, and where each group starts
    std::vector<int> choices;          // the copies whose fate the model leaves open
    std::vector<int> tied;             // the copies of families whose counts may change
};

class Synteny;

struct Problem {
    // The first `ancestors` nodes are the ancestors, and each branch starts at one.
    Problem(Model model, std::vector<Node> nodes, int ancestors,
            const std::vector<TreeBranch>& branches, Limits limits);

    bool is_ancestor(int node) const { return node < ancestors; }
    // Below a duplication an ancestor just has the copies that its descendants are paired with.
    bool has_ties(int node) const { return is_ancestor(node) && nodes[node].ploidy == 1; }

    Model model;
    std::vector<Node> nodes;
    int ancestors, families = 0;
    bool duplicated = false;
    std::vector<Kinship> branches;
    Limits limits;
    std::shared_ptr<const Synteny> synteny;  // only if `limits.syntenic` can rule anything out
};

struct Solution {
    std::vector<Mates> mates;  // by ancestor
    std::vector<Fates> fates;  // by branch
    std::vector<int> distances;
    int score = 0, breaks = 0;
    int sweeps = 0;  // those that `anneal` had time for, if it comes from there
};

}  // namespace dcjilp::ancestry
