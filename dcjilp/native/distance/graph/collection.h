// Genomes whose families are numbered alike, and the graph of any two of them.
#pragma once

#include <array>
#include <optional>
#include <unordered_map>

#include "distance/graph/graph.h"

namespace dcjilp {

struct NumberedGenome {
    std::vector<int> genes;   // twice the family, plus 1 on the reverse strand
    std::vector<int> length;  // by chromosome
    std::vector<std::uint8_t> circular;
    bool draft = false;
};

// The least and most pairs of a family, in place of what the model asks for.
struct CopyBounds {
    using Range = std::array<int, 2>;
    std::unordered_map<int, Range> by_family;
    std::unordered_map<int, Range> by_possible;  // for the others, by their smaller copy count

    Range of(int family, int possible) const {
        const auto listed = by_family.find(family);
        return listed != by_family.end() ? listed->second : by_possible.at(possible);
    }
};

// A pair's graph does not depend on how the families are numbered, and so not on the other genomes.
// It is for one thread at a time.
class Collection {
public:
    Collection(Model model, std::optional<CopyBounds> bounds)
        : model_(model), bounds_(std::move(bounds)) {}

    void add(const NumberedGenome& genome);

    // The graph in which every gene is open.
    Graph graph(int first, int second);

    // A graph of the same distance, with one gene for each run that the two genomes share.
    // It is quickest when one of them is that of the last call.
    Graph condensed(int first, int second);

    // The DCJ distance of the genes that each of the two has once.
    int core_distance(int first, int second);

private:
    // A gene is 4 times its family, plus these flags. An END stands around each chromosome, and
    // counts as UNSURE: a gene that has other copies, or that need not be paired.
    static constexpr int REVERSE = 1, UNSURE = 2, END = -1;
    struct Strip {
        std::vector<int> genes;
        std::vector<std::uint8_t> circular;
        bool draft;
    };

    void locate(int side, int genome);
    int place(int side, int gene) const;
    int skip_run(int first, int second);
    Strip core(int side) const;
    Graph build(const Strip& first, const Strip& second);
    void append(const Strip& strip, std::vector<int>& skips);

    Model model_;
    std::optional<CopyBounds> bounds_;
    std::vector<Strip> strips_;

    // What follows is kept between pairs, so that a pair costs no time by the collection's size.
    int located_[2] = {-1, -1};       // by side: a genome
    std::vector<int> places_[2];      // by side and family: where that genome has it, if it does
    std::vector<int> skips_[2];       // by side and place: the genes to skip after this one
    std::vector<int> renumbered_;     // by family: its number in the pair, or -1
    std::vector<int> pair_families_;  // the other way
    GeneOrders pair_;
};

}  // namespace dcjilp
